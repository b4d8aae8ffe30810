import { bytes, join } from "../../../engine/judge/data.js";
import type { Files, Placement } from "../../../engine/judge/layout.js";

/** On larger disks the filler files are empty, which saves sending megabytes. */
const MOST_FILLERS_WITH_DATA = 128;
const EMPTY = new Uint8Array();

export interface PlacedFile {
  index: number;
  name: string;
  data: Uint8Array;
}

/** Decides which entry each file gets, and makes up filler files where `onlyFree` asks for them. */
export function placeFiles(entryCount: number, files: Files, { at = {}, onlyFree }: Placement): PlacedFile[] {
  const fromEitherEnd = (index: number): number => (index < 0 ? entryCount + index : index);
  const taken = new Set([...Object.values(at), ...(onlyFree ?? [])].map(fromEitherEnd));
  let next = 0;
  const placed = Object.entries(files).map(([name, data]): PlacedFile => {
    const wanted = Object.hasOwn(at, name) ? at[name] : undefined;
    while (wanted === undefined && taken.has(next)) next++;
    const index = wanted === undefined ? next++ : fromEitherEnd(wanted);
    if (!(index >= 0 && index < entryCount)) {
      throw new RangeError(`"${name}" cannot go in entry ${index}: this disk has ${entryCount} entries`);
    }
    return { index, name, data: bytes(data) };
  });

  for (let index = next; onlyFree !== undefined && index < entryCount; index++) {
    if (taken.has(index)) continue;
    // Each begins with a byte of its own, so that one which strays from block to block shows.
    const data = entryCount <= MOST_FILLERS_WITH_DATA ? join(Uint8Array.of(index + 1), " filler") : EMPTY;
    placed.push({ index, name: fillerName(index), data });
  }
  return placed;
}

/** The name of the filler file in entry `index`. */
export function fillerName(index: number): string {
  return `filler${index}`;
}
