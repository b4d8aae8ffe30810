// Questions for a trailer that fits a kind of mistake. A hint asks one thing, and quotes nothing from the case.
import { crc32 } from "node:zlib";
import type { TrailedFile } from "./trailer-layout.js";

/** For a damaged file that passed for sound. */
export function hintForMissedDamage(file: TrailedFile | undefined): string | undefined {
  return file && file.stored.crc === file.due.crc ? "how does your check find a length that is wrong?" : undefined;
}

/** For a file that a call has left damaged. `old` is the file before the call, and `written` the bytes that it added. */
export function hintForTrailer(
  { stored, due }: TrailedFile,
  old?: TrailedFile,
  written?: Uint8Array,
): string | undefined {
  const isSwapped = (field: keyof typeof due): boolean =>
    stored[field] !== due[field] && swap(stored[field]) === due[field];
  if (isSwapped("length") || isSwapped("crc")) return "in which byte order does the trailer hold its numbers?";
  if (old?.stored.length === stored.length && old.stored.crc === stored.crc)
    return "when is the trailer brought up to date?";
  if (stored.crc === due.crc) return "what does the length in the trailer count?";
  if (written && stored.crc === crc32(written)) return "which bytes does the CRC cover?";
  return old === undefined && stored.length !== due.length ? "what gives a new file its trailer?" : undefined;
}

export function hintForCrc(data: Uint8Array, result: unknown): string | undefined {
  if (typeof result !== "number") return undefined;
  const expected = crc32(data);
  if (result >>> 0 === expected) return "is the result signed or unsigned?";
  if (~result >>> 0 === expected) return "what is done to the register after the last byte?";
  if (result === crc32(data, 0xffffffff)) return "what does the register hold before the first byte?";
  const zero = data.indexOf(0);
  return zero >= 0 && result === crc32(data.subarray(0, zero)) ? "can the data hold a zero byte?" : undefined;
}

function swap(value: number): number {
  const field = Buffer.alloc(4);
  field.writeUInt32BE(value);
  return field.readUInt32LE();
}
