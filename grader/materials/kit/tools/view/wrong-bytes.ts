import type { Mismatch } from "../../../../../engine/judge/case-failure.js";
import { show } from "../../../../../engine/judge/show.js";
import { BYTES_IN_A_LINE } from "../disk/printable.js";
import type { WrongBytes } from "./page-data.js";

const MOST_LINES = 3;

/** The first lines that hold a wrong byte. One that is missing is wrong, and so is one too many. */
export function wrongBytesOf({ file, expected, actual }: Mismatch): WrongBytes | undefined {
  const starts = new Set<number>();
  let [count, first, last] = [0, 0, 0];
  for (let at = 0; at < Math.max(expected.length, actual.length); at++) {
    if (expected[at] === actual[at]) continue;
    if (count++ === 0) first = at;
    last = at;
    starts.add(at - (at % BYTES_IN_A_LINE));
  }
  if (count === 0) return undefined;
  const lines = [...starts].slice(0, MOST_LINES).map((offset) => {
    const lineOf = (data: Uint8Array): number[] => [...data.subarray(offset, offset + BYTES_IN_A_LINE)];
    return { offset, expected: lineOf(expected), found: lineOf(actual) };
  });
  const place = file === undefined ? "the buffer" : show(file);
  return { place, count, first, last, lines, linesLeftOut: starts.size - lines.length };
}
