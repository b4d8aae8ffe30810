import { groupBy } from "../../support/group-by.js";
import { overlap, type PrintedUnit, type Profile } from "./fingerprints.js";

const LONGEST_LINE = 400;
const MOST_ROWS = 100;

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
  const rows = matchUnits(a, b).map(([left, right]): [Listing, Listing] => [
    excerpt(files[0], left),
    excerpt(files[1], right),
  ]);
  return { rows, files };
}

/** The pairs that share most go first, and no function is in two. */
function matchUnits(a: Profile, b: Profile): [PrintedUnit, PrintedUnit][] {
  const sharing = ({ units }: Profile, other: Profile): PrintedUnit[] =>
    units.filter((unit) => unit.fingerprints.some(({ hash }) => other.hashes.has(hash))).slice(0, MOST_ROWS);
  const lefts = sharing(a, b);
  const candidates = sharing(b, a).flatMap((right) => {
    const hashes = new Set(right.fingerprints.map(({ hash }) => hash));
    return lefts.map((left) => ({ left, right, shared: overlap([left], (hash) => hashes.has(hash)).tokens }));
  });
  const partners = new Map<PrintedUnit, PrintedUnit>();
  for (const { left, right, shared } of candidates.sort((x, y) => y.shared - x.shared)) {
    if (shared > 0 && !partners.has(left) && !partners.has(right)) partners.set(left, right).set(right, left);
  }
  return lefts.flatMap((left) => {
    const right = partners.get(left);
    return right ? [[left, right]] : [];
  });
}

function listings({ work, units }: Profile, other: Profile): Listing[] {
  return Object.entries(work.files ?? {}).map(([path, source]) => {
    const marked = new Set(units.flatMap((unit) => (unit.path === path ? sharedLines(unit, other) : [])));
    // These are the line ends that TypeScript counts.
    const texts = source.trimEnd().split(/\r\n|[\n\r\u2028\u2029]/);
    const lines = texts.map((text, index) => ({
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
  const shared = new Set(found.flatMap(({ start, stop }) => tokens.slice(start, stop + 1)));
  return groupBy(tokens, ({ line }) => String(line))
    .filter((line) => 2 * line.filter((token) => shared.has(token)).length >= line.length)
    .map(([{ line }]) => line);
}

function excerpt(files: Listing[], { path, firstLine, lastLine }: PrintedUnit): Listing {
  return { path, lines: files.find((file) => file.path === path)?.lines.slice(firstLine - 1, lastLine) ?? [] };
}
