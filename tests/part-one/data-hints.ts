// Questions for wrong bytes that fit a kind of mistake. A hint asks one thing, and quotes nothing from the case.
import { MARGIN_BYTE } from "../../engine/host/arguments.js";
import { sameBytes } from "../../engine/judge/data.js";
import { VIEW_HINT } from "../../engine/judge/require-result.js";
import type { Transfer } from "./transfers.js";

export const POSITION_HINT = "where in the file should this transfer begin?";

/** For data that was to be copied as it is. */
export function hintForBytes(expected: Uint8Array, actual: Uint8Array): string | undefined {
  const offset = firstDifference(expected, actual);
  const zero = expected.indexOf(0);
  if (zero >= 0 && (offset === zero || offset === zero + 1) && offset > 0) return "can a file's data hold a zero byte?";
  const becameText = (expected[offset] ?? 0) >= 0x80 && [0xef, 0xfd, 0x3f, 0xc2, 0xc3].includes(actual[offset] ?? 0);
  return becameText ? "is a file's data always text?" : undefined;
}

export const ONE_BYTE_TOO_MANY = "one byte too many";

/** What is wrong with a loop that was to move `count` bytes. Both arrays begin where the first of them belongs. */
export function symptomOf(expected: Uint8Array, actual: Uint8Array, count: number): string | undefined {
  const first = firstDifference(expected, actual);
  if (first < 0) return undefined;
  const isOnlyOne = sameBytes(expected.subarray(first + 1), actual.subarray(first + 1));
  if (isOnlyOne && first === count) return ONE_BYTE_TOO_MANY;
  if (isOnlyOne && (first === 0 || first === count - 1)) return "one byte too few";
  return first < count && first === expected.indexOf(0) ? "stops at a zero byte" : undefined;
}

export function hintForRead({ old, position, count, buffer, bufferAfter }: Transfer): string | undefined {
  const [expected, actual] = [old.subarray(position, position + count), bufferAfter.subarray(0, count)];
  if (sameBytes(buffer, bufferAfter)) return "do the bytes end up in the caller's own buffer?";
  return Buffer.from(old).includes(Buffer.from(actual)) ? POSITION_HINT : hintForBytes(expected, actual);
}

export function hintForSize({ old, count }: Transfer, actual: Uint8Array): string | undefined {
  if (count > 0 && actual.length === old.length + count) return "does a write make the file longer by its whole count?";
  if (actual.length < old.length) return "should a write ever make the file shorter?";
  return actual.length === old.length ? "what is the size after a write that goes past the end?" : undefined;
}

/** For a file that has the right size. */
export function hintForWrite(
  { position, count, buffer }: Transfer,
  expected: Uint8Array,
  actual: Uint8Array,
  isView = false,
): string | undefined {
  const offset = firstDifference(expected, actual);
  if (isView && actual[offset] === MARGIN_BYTE) return VIEW_HINT;
  if (offset !== position + count) return hintForBytes(buffer, actual.subarray(position));
  if (actual[offset] === buffer[count]) return "how much of the buffer belongs in the file?";
  return actual[offset] === 0 ? "does data need a zero byte to end it?" : undefined;
}

/** Whether the file is just as a write at some other position would have left it. */
export function isWrittenElsewhere({ old, position, count, buffer }: Transfer, actual: Uint8Array): boolean {
  const [file, data] = [Buffer.from(actual), Buffer.from(buffer.subarray(0, count))];
  for (let at = count > 0 ? file.indexOf(data) : -1; at !== -1; at = file.indexOf(data, at + 1)) {
    const keepsTheRest = old.every((byte, index) => (index >= at && index < at + count) || byte === actual[index]);
    const sizes = [Math.max(old.length, at + count), Math.max(old.length, position + count)];
    if (at !== position && keepsTheRest && sizes.includes(actual.length)) return true;
  }
  return false;
}

function firstDifference(expected: Uint8Array, actual: Uint8Array): number {
  return expected.findIndex((byte, index) => byte !== actual[index]);
}
