// Dolos's winnowing, a function at a time, so that the order of functions does not matter.
import { WinnowFilter, type Fingerprint } from "@dodona/dolos-core";
import { stubFiles } from "../../course/parts/read-sources.js";
import { groupBy } from "../../support/group-by.js";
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
const GIVEN = new Set(
  normalise(STUBS, ENTRY_POINTS).flatMap((unit) => fingerprintsOf(unit, 1).map(({ hash }) => hash)),
);

export interface PrintedUnit extends Unit {
  fingerprints: Fingerprint[];
  /** How many tokens the fingerprints cover. */
  size: number;
}

export interface Code {
  units: PrintedUnit[];
  hashes: ReadonlySet<number>;
  size: number;
}

/** What is compared of a hand-in: the code that the student wrote. */
export interface Profile extends Code {
  work: Work;
  /** Part one and the extensions, since either may be copied without the other. */
  parts: [Code, Code];
}

/** How many tokens are shared, and how many of those lie in functions that are shared nearly whole. */
export interface Overlap {
  tokens: number;
  inFunctions: number;
}

/** The profile, or why there can be none. */
export function profileOf(work: Work): Profile | string {
  if (work.files === undefined) return "no code of it is on record";
  if (Object.values(work.files).join("").length > MOST_KIB * 1024) return `it has over ${MOST_KIB} KiB of code`;
  try {
    const own = Object.entries(work.files).filter(([path, source]) => source !== STUBS[path]);
    const units = normalise(Object.fromEntries(own), ENTRY_POINTS).map((unit) => {
      const fingerprints = fingerprintsOf(unit, WINDOW).filter(({ hash }) => !GIVEN.has(hash));
      return { ...unit, fingerprints, size: covered(fingerprints, () => true) };
    });
    const part = (isExtension: boolean): Code =>
      codeOf(units.filter(({ path }) => path.startsWith("extensions/") === isExtension));
    return { work, ...codeOf(units), parts: [part(false), part(true)] };
  } catch (error) {
    if (error instanceof RangeError) return "its code is nested too deeply";
    throw error;
  }
}

export function overlap(units: readonly PrintedUnit[], isShared: (hash: number) => boolean): Overlap {
  let [tokens, inFunctions] = [0, 0];
  for (const { fingerprints, size } of units) {
    const shared = covered(fingerprints, isShared);
    tokens += shared;
    if (size >= TELLING_FUNCTION && shared >= NEARLY_ALL * size) inFunctions += shared;
  }
  return { tokens, inFunctions };
}

/** An amount counts only as far as both sides have it, so that lines which one student repeats do not add up. */
export function lesserOf(a: Overlap, b: Overlap): Overlap {
  return { tokens: Math.min(a.tokens, b.tokens), inFunctions: Math.min(a.inFunctions, b.inFunctions) };
}

/** A function that is written many times over, such as a wrapper for each operation, counts once. */
function codeOf(all: PrintedUnit[]): Code {
  const hashesOf = ({ fingerprints }: PrintedUnit): number[] => fingerprints.map(({ hash }) => hash);
  const units = groupBy(all, (unit) => hashesOf(unit).join()).map(([first]) => first);
  return { units, hashes: new Set(units.flatMap(hashesOf)), size: units.reduce((sum, unit) => sum + unit.size, 0) };
}

function covered(fingerprints: readonly Fingerprint[], isShared: (hash: number) => boolean): number {
  let [count, next] = [0, 0];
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
