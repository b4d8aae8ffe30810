import type { Course } from "../../../course/course.js";
import { EXTENSIONS, PARTS } from "../../../course/parts/catalog.js";
import { isStub } from "../../../course/parts/started-extensions.js";
import { looksLikeWork } from "../contents.js";
import type { Entry } from "../entry.js";
import { pickSource, sameWorkKey } from "../pick-source.js";
import { unpack } from "../unpack.js";
import type { Unpacked } from "../unpacked.js";

export interface Work {
  contents: Unpacked;
  /** The same for two commits whose graded files are the same. Empty if they hold only stubs. */
  key: string;
}

/** Without a `course`, every extension counts and no test does. */
export async function workIn(entries: Entry[], course?: Course): Promise<Work> {
  const contents = await unpack(entries);
  const picked = pickSource(contents);
  if (!holdsWork(contents)) return { contents, key: "" };
  if (picked.status !== "ready") return { contents, key: JSON.stringify([...contents.texts]) };
  const ungraded = EXTENSIONS.filter(
    ({ name }) => course && (course.partTwo.mode === "off" || !course.partTwo.offered.includes(name)),
  );
  const files = Object.entries(picked.files).filter(([path]) => !ungraded.some(({ entry }) => entry === path));
  const tests = course?.ownTests && picked.tests;
  return { contents, key: sameWorkKey({ ...picked, files: Object.fromEntries(files), tests }) };
}

export function holdsWork({ texts }: Unpacked): boolean {
  return [...texts.values()].some((text) => looksLikeWork(text) && !PARTS.some(({ entry }) => isStub(text, entry)));
}
