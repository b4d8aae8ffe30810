import type { Change } from "./host/write-log.js";

/** A change that lies further than this from the one before it starts a new stretch. */
const LONGEST_GAP = 64;

/**
 * Where to cut the power, each as the number of changes that have landed: at every byte if that makes no more than
 * `most`. Otherwise at the bytes nearest to where the writing jumps, at the ends of writes, and at even steps between.
 * The inside of a long write is all alike, and a commit mark, a length or a checksum is never far from an edge.
 */
export function chooseCuts(changes: readonly Change[], most: number): number[] {
  const all = changes.map((_, index) => index + 1);
  if (all.length <= most) return all;

  const isEdge = (isApart: (before: Change, after: Change) => boolean) => (landed: number) => {
    const [before, after] = [changes[landed - 1] as Change, changes[landed]];
    return after === undefined || isApart(before, after);
  };
  const writeEnds = all.filter(isEdge((a, b) => a.write !== b.write));
  const jumps = [0, ...all.filter(isEdge((a, b) => b.offset <= a.offset || b.offset > a.offset + LONGEST_GAP))];
  const chosen = new Set([...spread(all, most / 8), ...spread(writeEnds, most / 4), ...spread(jumps, most / 4)]);
  // Byte-by-byte code has no writes to speak of, and its jumps show what it does.
  const edges = writeEnds.length <= most / 4 ? [...jumps, ...writeEnds] : spread(jumps, most / 4);
  for (let distance = 1; chosen.size < most; distance++) {
    for (const landed of edges.flatMap((edge) => [edge - distance, edge + distance])) {
      if (landed > 0 && landed <= all.length) chosen.add(landed);
    }
  }
  return all.filter((landed) => chosen.has(landed));
}

/** At most `count` of `items`, at even steps from the first to the last. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  const steps = Math.floor(count) - 1;
  if (items.length <= count) return [...items];
  return Array.from({ length: steps + 1 }, (_, step) => items[Math.round((step * (items.length - 1)) / steps)] as Item);
}
