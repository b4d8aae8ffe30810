// How values are written in a failure.
import { inspect } from "node:util";

const BYTES_SHOWN = 12;
const CHARACTERS_SHOWN = 200;

export function show(value: unknown): string {
  if (value instanceof Uint8Array) {
    return value.length <= BYTES_SHOWN ? `[${hex(value)}]` : `[${hex(value.subarray(0, 4))} … ${value.length} bytes]`;
  }
  if (typeof value === "string" && value.length <= CHARACTERS_SHOWN) return JSON.stringify(value);
  if (typeof value === "string") return `${show(value.slice(0, CHARACTERS_SHOWN))}… (${value.length} characters)`;
  const text = inspect(value, { breakLength: Infinity, compact: true, maxArrayLength: 20 });
  return text.length <= 2 * CHARACTERS_SHOWN ? text : `${text.slice(0, 2 * CHARACTERS_SHOWN)}…`;
}

/** "1 case" or "12 cases". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Where two runs of bytes first differ, and a few bytes of each from there on. */
export function showDifference(expected: Uint8Array, actual: Uint8Array): string {
  const found = expected.findIndex((byte, index) => byte !== actual[index]);
  const offset = found === -1 ? expected.length : found;
  const row = (data: Uint8Array): string =>
    hex(data.subarray(offset, offset + BYTES_SHOWN)) + (data.length > offset + BYTES_SHOWN ? " …" : "");
  return `from byte ${offset}\n  expected  ${row(expected)}\n  found     ${row(actual)}`;
}

export function hex(data: Uint8Array): string {
  return Array.from(data, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}
