// Questions for wrong bytes that match a known mistake. A hint quotes nothing from the case.
import { MARGIN_BYTE } from "../host/arguments.js";
import { VIEW } from "./call-hints.js";
import { sameBytes } from "./data.js";
import type { StoredFiles } from "./layout.js";
import type { Step } from "./step.js";

const ZERO_IS_DATA = "can a file's data hold a zero byte?";
const NOT_TEXT = "is a file's data always text?";
const POSITION = "where is this descriptor's position now, and which calls should have moved it?";

/** `before` is the file as it was before the last call. */
export function hintForFile(
  step: Step | undefined,
  file: { before?: Uint8Array; expected: Uint8Array; actual: Uint8Array },
): string | undefined {
  const { before, expected, actual } = file;
  const sizeIsWrong = actual.length !== expected.length;
  switch (step?.operation) {
    case "create":
      return "what do the size and start of a free entry hold before you set them?";
    case "copy":
      if (stopsAtZero(expected, actual)) return ZERO_IS_DATA;
      if (sizeIsWrong) return "does the copy get the size of the original?";
      return hintForMangledBytes(expected, actual) ?? "is every byte copied, from where the original's start points?";
    case "rename":
      return "what besides the name does your rename change?";
    case "write":
      return hintForWrite(step, before ?? new Uint8Array(), expected, actual);
  }
  return undefined;
}

/** For a call that changed a file which it had no business with. `isWriter` is whether it may change any. */
export function hintForSideEffect({ args }: Step, before: StoredFiles, after: StoredFiles, isWriter: boolean): string {
  if (!isWriter) return "has this operation any reason to write to the disk?";
  const newName = args.findLast((arg) => typeof arg === "string") ?? "";
  const runsOn = (name: string): boolean => name !== newName && name.startsWith(newName) && !before.has(name);
  if (newName !== "" && [...after.keys()].some(runsOn))
    return "what ends a name that is shorter than the last one there?";
  return "does all that you write stay inside the right file's own entry and block?";
}

/** `file` is all that the file holds. */
export function hintForRead(
  file: Uint8Array | undefined,
  expected: Uint8Array,
  actual: Uint8Array,
): string | undefined {
  const holds = (piece: Uint8Array): boolean => file !== undefined && Buffer.from(file).includes(Buffer.from(piece));
  // Then the file was wrong before this read.
  if (file !== undefined && !holds(expected)) return undefined;
  if (holds(actual) && !isLikelyByChance(actual, file?.length ?? 0)) return POSITION;
  if (stopsAtZero(expected, actual)) return ZERO_IS_DATA;
  return hintForMangledBytes(expected, actual);
}

function hintForWrite(step: Step, before: Uint8Array, expected: Uint8Array, actual: Uint8Array): string | undefined {
  const [, buffer, count] = step.args;
  if (!(buffer instanceof Uint8Array) || typeof count !== "number") return undefined;
  if (step.hasView && actual[firstDifference(expected, actual)] === MARGIN_BYTE) return VIEW;
  if (actual.length > expected.length && actual.length === before.length + count) {
    return "does a write always make the file longer?";
  }
  const startsWith = (file: Uint8Array, length: number): boolean =>
    sameBytes(file.subarray(0, length), buffer.subarray(0, length));
  if (startsWith(actual, count) && !startsWith(expected, count)) return POSITION;
  if (actual.length < before.length) return "should a write ever make the file shorter?";
  if (actual.length < expected.length && sameBytes(actual, expected.subarray(0, actual.length))) {
    return stopsAtZero(expected, actual) ? ZERO_IS_DATA : "what is the size after a write that goes past the end?";
  }
  if (count < buffer.length && startsWith(actual, count + 1) && !startsWith(expected, count + 1)) {
    return "how much of the buffer belongs in the file?";
  }
  if (stopsAtZero(expected, actual)) return ZERO_IS_DATA;
  return hasStrayZero(expected, actual)
    ? "does data need a zero byte to end it?"
    : hintForMangledBytes(expected, actual);
}

function hasStrayZero(expected: Uint8Array, actual: Uint8Array): boolean {
  const offset = firstDifference(expected, actual);
  return actual[offset] === 0 && sameBytes(expected.subarray(offset + 1), actual.subarray(offset + 1));
}

/** A byte or two turn up somewhere in any long file. */
function isLikelyByChance(piece: Uint8Array, fileLength: number): boolean {
  return fileLength * 8 > 256 ** piece.length;
}

function firstDifference(expected: Uint8Array, actual: Uint8Array): number {
  return expected.findIndex((byte, index) => byte !== actual[index]);
}

function stopsAtZero(expected: Uint8Array, actual: Uint8Array): boolean {
  const zero = expected.indexOf(0);
  return zero > 0 && [zero, zero + 1].includes(firstDifference(expected, actual));
}

function hintForMangledBytes(expected: Uint8Array, actual: Uint8Array): string | undefined {
  const offset = firstDifference(expected, actual);
  const isHighByte = (expected[offset] ?? 0) >= 0x80;
  const becameText = [0xef, 0xfd, 0x3f, 0xc2, 0xc3].includes(actual[offset] ?? 0);
  return isHighByte && becameText ? NOT_TEXT : undefined;
}
