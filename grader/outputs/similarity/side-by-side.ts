import { groupBy } from "../../support/lists.js";
import { sourceLines } from "../../support/source-lines.js";
import type { PrintedUnit, Profile } from "./fingerprints.js";
import { matchUnits } from "./match-units.js";
import type { Token } from "./normalise/tokens.js";

const LONGEST_LINE = 400;

export interface Listing {
  path: string;
  lines: { number: number; text: string; isShared: boolean }[];
}

export interface SideBySide {
  /** Each function beside the one that is most like it, in the order of the left one's source. */
  rows: [Listing, Listing][];
  /** Both hand-ins whole. */
  files: [Listing[], Listing[]];
}

export function sideBySide(a: Profile, b: Profile): SideBySide {
  const files: SideBySide["files"] = [listings(a, b), listings(b, a)];
  const rows = matchUnits(a, b).map(({ left, right }): [Listing, Listing] => [
    excerpt(files[0], left),
    excerpt(files[1], right),
  ]);
  return { rows, files };
}

function listings({ work, units }: Profile, other: Profile): Listing[] {
  return Object.entries(work.files ?? {}).map(([path, source]) => {
    const marked = new Set(units.flatMap((unit) => (unit.path === path ? sharedLines(unit, other) : [])));
    const lines = sourceLines(source.trimEnd()).map((text, index) => ({
      number: index + 1,
      text: (text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text).replaceAll("\t", "  "),
      isShared: marked.has(index + 1),
    }));
    return { path, lines };
  });
}

/** The lines of which at least half is in the other hand-in too. */
function sharedLines({ tokens, fingerprints }: PrintedUnit, other: Profile): number[] {
  const found = fingerprints.filter(({ hash }) => other.hashes.has(hash));
  const shared = new Set<Token | undefined>();
  for (const { start, stop } of found) for (let index = start; index <= stop; index++) shared.add(tokens[index]);
  return groupBy(tokens, ({ line }) => String(line))
    .filter((line) => 2 * line.filter((token) => shared.has(token)).length >= line.length)
    .map(([{ line }]) => line);
}

function excerpt(files: Listing[], { path, firstLine, lastLine }: PrintedUnit): Listing {
  return { path, lines: files.find((file) => file.path === path)?.lines.slice(firstLine - 1, lastLine) ?? [] };
}
