import { hashesOf, likeness, overlap, type Likeness, type PrintedUnit, type Profile } from "./fingerprints.js";

const MOST_UNITS = 100;

export interface Match extends Likeness {
  left: PrintedUnit;
  right: PrintedUnit;
}

/** Each function of `a`, in order, with the one of `b` that is most like it. No function is in two matches. */
export function matchUnits(a: Profile, b: Profile, counts: (hash: number) => boolean = () => true): Match[] {
  const lefts = sharing(a, b);
  const candidates = sharing(b, a).flatMap((right) =>
    lefts.map((left) => {
      const there = overlap([left.unit], (hash) => right.hashes.has(hash) && counts(hash));
      const back = overlap([right.unit], (hash) => left.hashes.has(hash) && counts(hash));
      return { left: left.unit, right: right.unit, ...likeness(there, back) };
    }),
  );
  const matches = new Map<PrintedUnit, Match>();
  for (const match of candidates.filter(({ tokens }) => tokens > 0).sort((x, y) => y.tokens - x.tokens)) {
    if (!matches.has(match.left) && !matches.has(match.right)) matches.set(match.left, match).set(match.right, match);
  }
  return lefts.flatMap(({ unit }) => matches.get(unit) ?? []);
}

function sharing({ units }: Profile, other: Profile): { unit: PrintedUnit; hashes: Set<number> }[] {
  return units
    .filter((unit) => unit.fingerprints.some(({ hash }) => other.hashes.has(hash)))
    .slice(0, MOST_UNITS)
    .map((unit) => ({ unit, hashes: new Set(hashesOf(unit)) }));
}
