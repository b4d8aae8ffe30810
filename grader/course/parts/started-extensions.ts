import { codeDigest, isStarted } from "../../../engine/build/is-started.js";
import type { Part } from "../../../engine/part.js";
import type { SourceFiles } from "../../../engine/source-files.js";
import { EXTENSIONS } from "./catalog.js";
import { stubFiles } from "./read-sources.js";

const STUB_DIGESTS = new Map(Object.entries(stubFiles()).map(([path, source]) => [path, codeDigest(source)]));

/** The extensions whose stubs a student has changed. */
export function startedExtensions(files: SourceFiles): Part[] {
  return EXTENSIONS.filter(({ entry }) => !isStub(files[entry], entry));
}

/** Whether `source` is what students were given as `entry`, or has no code at all. */
export function isStub(source: string | undefined, entry: string): boolean {
  return !isStarted(source, stubDigest({ entry }));
}

export function stubDigest({ entry }: Pick<Part, "entry">): string {
  return STUB_DIGESTS.get(entry) ?? "";
}
