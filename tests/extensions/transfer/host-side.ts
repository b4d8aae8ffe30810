import type { Value } from "../../../engine/host/protocol.js";
import { fail } from "../../../engine/judge/case-failure.js";
import { bytes } from "../../../engine/judge/data.js";
import type { Files, StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import type { Session } from "../../../engine/judge/session.js";
import { countOf } from "../../../engine/judge/show.js";

/** Puts files on the host, by path. A path that ends in "/" is a folder, and comes before what it holds. */
export function putOnHost(session: Session, files: Files): void {
  for (const [path, data] of Object.entries(files)) driveQuietly(session, "putOnHost", path, bytes(data));
}

/** All that the host holds. Fails the case if the student's code has left a file open there. */
export function inspectHost(session: Session): StoredFiles {
  const { openCount, files } = Object(driveQuietly(session, "inspectHost")) as Record<string, Value>;
  if (typeof openCount !== "number" || !Array.isArray(files) || !files.every(isFile)) {
    fail("died", "the host's files could no longer be read");
  }
  if (openCount > 0) {
    const reason = `expected nothing to stay open on the host, but ${countOf(openCount, "descriptor")} did`;
    fail("side-effect", reason, "is every openSync followed by a closeSync, also when something in between throws?");
  }
  return new Map<string, StoredFile>(files.map(([path, data]) => [path, { data }]));
}

/** The tests' own calls are no part of the story that a failure tells. */
export function driveQuietly(session: Session, method: string, ...args: Value[]): Value {
  const result = session.drive(method, ...args);
  session.steps.pop();
  return result;
}

function isFile(item: Value): item is [string, Uint8Array] {
  return Array.isArray(item) && typeof item[0] === "string" && item[1] instanceof Uint8Array;
}
