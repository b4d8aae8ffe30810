import { digestStub, isStarted, type StubDigest } from "../../../engine/build/is-started.js";
import type { Part } from "../../../engine/part.js";
import type { SourceFiles } from "../../../engine/source-files.js";
import { EXTENSIONS } from "./catalog.js";
import { stubFiles } from "./read-sources.js";

const STUB_DIGESTS = new Map(Object.entries(stubFiles()).map(([path, source]) => [path, digestStub(source)]));

/** The extensions in which a student has written an operation. */
export function startedExtensions(files: SourceFiles): Part[] {
  return EXTENSIONS.filter(({ entry }) => !isStub(files[entry], entry));
}

/** Whether `source` is what this kit or another gave students as `entry`, or has no code at all. */
export function isStub(source: string | undefined, entry: string): boolean {
  return !isStarted(source, STUB_DIGESTS.get(entry));
}

export function stubDigest({ entry }: Pick<Part, "entry">): StubDigest {
  return STUB_DIGESTS.get(entry) ?? digestStub("");
}
