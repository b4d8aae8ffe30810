import type { Value } from "../../../engine/host/protocol.js";
import { fail } from "../../../engine/judge/case-failure.js";
import { bytes } from "../../../engine/judge/data.js";
import type { Files, StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import type { Session } from "../../../engine/judge/session.js";
import { countOf } from "../../../engine/judge/show.js";
import type { Step } from "../../../engine/judge/step.js";
import type { Fault } from "./host/scratch-folder.js";

export interface HostState {
  /** By path. A folder's path ends in "/". */
  files: StoredFiles;
  openCount: number;
  /** How many more bytes fit. */
  room: number;
  fault?: Fault;
}

/** The host as it was after a step. It holds for as long as that step is the session's last. */
const seenAfter = new WeakMap<Step, HostState>();

/** Puts files on the host, by path. A path that ends in "/" is a folder, and comes before what it holds. */
export function putOnHost(session: Session, files: Files): void {
  for (const [path, data] of Object.entries(files)) driveQuietly(session, "putOnHost", path, bytes(data));
}

export function hostState(session: Session): HostState {
  const last = session.steps.at(-1);
  const state = (last && seenAfter.get(last)) ?? readHost(session);
  if (last) seenAfter.set(last, state);
  return state;
}

/** All that the host holds. Fails the case if the student's code has left a file open there. */
export function inspectHost(session: Session): StoredFiles {
  const { openCount, files } = hostState(session);
  requireNoneOpen(openCount);
  return files;
}

export function requireNoneOpen(openCount: number, hint?: string): void {
  if (openCount <= 0) return;
  fail("side-effect", `expected nothing to stay open on the host, but ${countOf(openCount, "descriptor")} did`, hint);
}

/** The tests' own calls are no part of the story that a failure tells. */
export function driveQuietly(session: Session, method: string, ...args: Value[]): Value {
  const result = session.drive(method, ...args);
  Object.assign(session.steps.pop() ?? {}, { quiet: true });
  const last = session.steps.at(-1);
  if (last) seenAfter.delete(last);
  return result;
}

function readHost(session: Session): HostState {
  const { openCount, files, room, fault } = Object(driveQuietly(session, "inspectHost")) as Record<string, Value>;
  // A replay looks for itself.
  session.trace?.pop();
  if (typeof openCount !== "number" || typeof room !== "number" || !Array.isArray(files) || !files.every(isFile)) {
    fail("died", "the host's files could no longer be read");
  }
  const byPath = new Map<string, StoredFile>(files.map(([path, data]) => [path, { data }]));
  return { files: byPath, openCount, room, fault: (fault ?? undefined) as Fault | undefined };
}

function isFile(item: Value): item is [string, Uint8Array] {
  return Array.isArray(item) && typeof item[0] === "string" && item[1] instanceof Uint8Array;
}
