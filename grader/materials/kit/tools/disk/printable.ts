import { hex } from "../../../../../engine/judge/show.js";

export const BYTES_IN_A_LINE = 16;

/** A character for each byte, with a dot for those that are not plain ASCII. */
export function printable(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^ -~]/g, ".");
}

/** As `hexLines`, for `length` bytes from `offset` on, with each line's offset in a column of `width`. */
export function hexDump(bytes: Uint8Array, offset: number, length: number, width: number): string[] {
  const lines = hexLines(bytes.subarray(offset, offset + length));
  return lines.map((line, index) => `${String(offset + index * BYTES_IN_A_LINE).padStart(width)}  ${line}`);
}

/** `bytes` in hexadecimal, with their characters beside them. */
export function hexLines(bytes: Uint8Array): string[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_IN_A_LINE) }, (_, index) => {
    const line = bytes.subarray(index * BYTES_IN_A_LINE, (index + 1) * BYTES_IN_A_LINE);
    return `${hex(line).padEnd(3 * BYTES_IN_A_LINE)}${printable(line)}`;
  });
}
