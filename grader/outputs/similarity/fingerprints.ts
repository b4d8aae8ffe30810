// Dolos's winnowing, a function at a time, so that the order of functions does not matter.
import { WinnowFilter, type Fingerprint } from "@dodona/dolos-core";
import type { SourceFiles } from "../../../engine/source-files.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { groupBy } from "../../support/lists.js";
import { definedNames, normalise, type Unit } from "./normalise/normalise.js";
import type { Work } from "./work.js";

/** Every run of 14 tokens that two solutions share is found, and none under 12. A line of code has about 7. */
const RUN = 12;
const WINDOW = 3;
/** A function shorter than this is too plain to tell anything by itself. */
const TELLING_FUNCTION = 25;
const NEARLY_ALL = 0.85;
const MOST_KIB = 256;

const STUBS = stubFiles();
const ENTRY_POINTS = definedNames(STUBS);
const GIVEN = everyHashIn([STUBS]);

export interface PrintedUnit extends Unit {
  fingerprints: Fingerprint[];
  /** How many tokens the fingerprints cover. */
  size: number;
}

/** What is compared of a hand-in: the code that the student wrote. */
export interface Profile {
  work: Work;
  units: PrintedUnit[];
  hashes: ReadonlySet<number>;
  /** The units of part one and of the extensions, since either may be copied without the other. */
  parts: [PrintedUnit[], PrintedUnit[]];
}

/** Of `size` tokens, how many are shared, and how many of those lie in functions that are shared nearly whole. */
export interface Overlap {
  size: number;
  tokens: number;
  inFunctions: number;
}

export interface Likeness extends Omit<Overlap, "size"> {
  /** How much of the shorter side is also in the other, from 0 to 1. */
  share: number;
}

/** The profile, or why there can be none. */
export function profileOf(work: Work): Profile | string {
  if (work.files === undefined) return "no code of it is on record";
  if (Object.values(work.files).join("").length > MOST_KIB * 1024) return `it has over ${MOST_KIB} KiB of code`;
  try {
    const own = Object.entries(work.files).filter(([path, source]) => source !== STUBS[path]);
    const all = normalise(Object.fromEntries(own), ENTRY_POINTS).map((unit) => {
      const fingerprints = fingerprintsOf(unit, WINDOW).filter(({ hash }) => !GIVEN.has(hash));
      return { ...unit, fingerprints, size: covered(fingerprints, () => true) };
    });
    // A function that is written many times over, such as a wrapper for each operation, counts once.
    const units = groupBy(all, (unit) => hashesOf(unit).join()).map(([first]) => first);
    const part = (isExtension: boolean): PrintedUnit[] =>
      units.filter(({ path }) => path.startsWith("extensions/") === isExtension);
    return { work, units, hashes: new Set(units.flatMap(hashesOf)), parts: [part(false), part(true)] };
  } catch (error) {
    if (error instanceof RangeError) return "its code is nested too deeply";
    throw error;
  }
}

export function overlap(units: readonly PrintedUnit[], isShared: (hash: number) => boolean): Overlap {
  const sum = { size: 0, tokens: 0, inFunctions: 0 };
  for (const { fingerprints, size } of units) {
    const shared = covered(fingerprints, isShared);
    sum.size += size;
    sum.tokens += shared;
    if (size >= TELLING_FUNCTION && shared >= NEARLY_ALL * size) sum.inFunctions += shared;
  }
  return sum;
}

/** An amount counts only as far as both sides have it, so that lines which one student repeats do not add up. */
export function likeness(a: Overlap, b: Overlap): Likeness {
  return {
    tokens: Math.min(a.tokens, b.tokens),
    inFunctions: Math.min(a.inFunctions, b.inFunctions),
    share: Math.max(a.tokens / a.size, b.tokens / b.size) || 0,
  };
}

/** Of every run of tokens, and not only those that winnowing would pick. */
export function everyHashIn(solutions: readonly SourceFiles[]): Set<number> {
  const units = solutions.flatMap((files) => normalise(files, ENTRY_POINTS));
  return new Set(units.flatMap((unit) => fingerprintsOf(unit, 1).map(({ hash }) => hash)));
}

export function hashesOf({ fingerprints }: PrintedUnit): number[] {
  return fingerprints.map(({ hash }) => hash);
}

function covered(fingerprints: readonly Fingerprint[], isShared: (hash: number) => boolean): number {
  let count = 0;
  let next = 0;
  for (const { hash, start, stop } of fingerprints) {
    if (!isShared(hash)) continue;
    count += stop + 1 - Math.max(start, next);
    next = stop + 1;
  }
  return count;
}

function fingerprintsOf({ tokens }: Unit, window: number): Fingerprint[] {
  return new WinnowFilter(RUN, window).fingerprints(tokens.map(({ text }) => text));
}
