import { CaseFailure, fail, type Mismatch } from "./case-failure.js";
import { sameBytes } from "./data.js";
import type { StoredFile, StoredFiles } from "./layout.js";
import { show, showDifference } from "./show.js";

/** Says in words the first difference between two states of a disk, leaving out files that `mayChange`. */
export function findChange(
  before: StoredFiles,
  after: StoredFiles,
  mayChange: (name: string) => boolean,
): string | undefined {
  if (before === after) return undefined;
  let kept = 0;
  for (const [name, old] of before) {
    const now = after.get(name);
    if (now !== undefined) kept++;
    const change = now === old ? undefined : describeChange(name, old, now);
    if (change !== undefined && !mayChange(name)) return change;
  }
  if (kept === after.size) return undefined;
  for (const name of after.keys()) {
    if (!before.has(name) && !mayChange(name)) return `a file ${show(name)} appeared`;
  }
  return undefined;
}

/** Fails the case unless the file is there with exactly this data. `hintFor` is given the data that it has instead. */
export function requireFile(
  files: StoredFiles,
  name: string,
  expected: Uint8Array,
  before?: StoredFiles,
  hintFor?: (actual: Uint8Array) => string | undefined,
): void {
  const actual = files.get(name)?.data;
  if (actual === undefined) fail("wrong-file", `expected a file ${show(name)} on the disk, but there is none`);
  if (sameBytes(expected, actual)) return;
  const verb = before?.get(name)?.data.length === expected.length ? "stay" : "be";
  const reason =
    expected.length === actual.length
      ? `the data of ${show(name)} is not as expected, ${showDifference(expected, actual)}`
      : `expected the size of ${show(name)} to ${verb} ${expected.length}, but it is ${actual.length}`;
  throw new CaseFailure("wrong-file", reason, hintFor?.(actual)).about({ mismatch: { file: name, expected, actual } });
}

export function requireNoFile(files: StoredFiles, name: string): void {
  if (files.has(name)) fail("wrong-file", `expected no file ${show(name)} on the disk, but there is one`);
}

/** Fails the case unless `buffer` starts with the `expected` bytes. */
export function requireBytesRead(expected: Uint8Array, buffer: Uint8Array, hint?: () => string | undefined): void {
  const actual = buffer.subarray(0, expected.length);
  if (sameBytes(expected, actual)) return;
  throw wrongBuffer("read gave other bytes than expected,", expected, actual).about({ hint: hint?.() });
}

/** Its reason is `words`, and then where the buffer first differs. */
export function wrongBuffer(words: string, expected: Uint8Array, actual: Uint8Array): CaseFailure {
  const mismatch = { expected: expected.slice(), actual: actual.slice() };
  return new CaseFailure("wrong-buffer", `${words} ${showDifference(expected, actual)}`).about({ mismatch });
}

/** The first file whose data changed, leaving out files that `mayChange`. */
export function findChangedData(
  before: StoredFiles,
  after: StoredFiles,
  mayChange: (name: string) => boolean,
): Mismatch | undefined {
  for (const [file, { data: expected }] of before) {
    const actual = after.get(file)?.data ?? expected;
    if (!mayChange(file) && !sameBytes(expected, actual)) return { file, expected, actual };
  }
  return undefined;
}

function describeChange(name: string, old: StoredFile, now: StoredFile | undefined): string | undefined {
  if (now === undefined) return `${show(name)} is gone`;
  if (now.data.length !== old.data.length) {
    return `the size of ${show(name)} went from ${old.data.length} to ${now.data.length}`;
  }
  if (!sameBytes(now.data, old.data)) return `the data of ${show(name)} changed ${showDifference(old.data, now.data)}`;
  if (now.attributes !== old.attributes) return `${show(name)} went from ${old.attributes} to ${now.attributes}`;
  return undefined;
}
