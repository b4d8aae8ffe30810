import { readSourceFiles } from "../../../engine/source-files.js";
import { projectPath } from "../../support/project-path.js";
import { UserError } from "../../support/user-error.js";
import { Clusters } from "./clusters.js";
import {
  everyHashIn,
  likeness,
  overlap,
  profileOf,
  type Likeness,
  type Overlap,
  type Profile,
} from "./fingerprints.js";
import { matchUnits } from "./match-units.js";
import type { Work } from "./work.js";

// Amounts are in tokens. A whole part one has about 500, and its `write` about 60.
/** Less than this can be alike by chance, as when two students wrote only `format`. */
const LEAST_SHARED = 120;
const NEARLY_ALL = 0.7;
/** Two solutions in the obvious way can be 70% alike by chance, but not this alike over this much. */
const BEYOND_CHANCE = { share: 0.85, tokens: 300 };
const MUCH = 0.5;
const A_FEW_FUNCTIONS = 80;
/** Code is an idiom when more unrelated hand-ins than this have it. */
const IDIOM = { count: 4, share: 0.02 };
const MOST_PAIRS = 5_000_000;

/** Part ones as anyone might write them. A small class is too few to show that such code is common. */
export const OBVIOUS_SOLUTIONS = Object.values(readSourceFiles(projectPath("reference/obvious")));
const OBVIOUS = everyHashIn(OBVIOUS_SOLUTIONS.map((source) => ({ "file-system.ts": source })));

export interface Lead {
  a: Profile;
  b: Profile;
  /** How much of the shorter one's code is also in the other, from 0 to 1. */
  share: number;
  /** "whole": a part or more is nearly the same. "passages": they share code that few others have. */
  kind: "whole" | "passages";
}

export interface Comparison {
  /** The strongest first. */
  leads: Lead[];
  /** Three or more hand-ins that leads connect. */
  clusters: Work[][];
  compared: number;
  notCompared: { work: Work; reason: string }[];
}

/** Compares the class with itself and with the earlier terms, but no earlier hand-in with another. */
export function findLeads(works: readonly Work[], earlier: readonly Work[] = [], obvious = OBVIOUS): Comparison {
  const pairs = works.length * ((works.length - 1) / 2 + earlier.length);
  if (pairs > MOST_PAIRS) {
    throw new UserError(
      `That makes ${pairs} pairs, and at most ${MOST_PAIRS} are compared. Take fewer terms or sections at a time.`,
    );
  }
  const notCompared: Comparison["notCompared"] = [];
  const profiles = [...works, ...earlier].flatMap((work) => {
    const profile = profileOf(work);
    if (typeof profile !== "string") return [profile];
    notCompared.push({ work, reason: profile });
    return [];
  });

  const leads = leadsAmong(profiles, (hash) => obvious.has(hash)).sort((x, y) => y.share - x.share);
  const connected = new Clusters<Profile>();
  for (const { a, b } of leads) connected.join(a, b);
  const clusters = connected.split(profiles).filter(({ length }) => length > 2);
  return {
    leads,
    clusters: clusters.map((cluster) => cluster.map(({ work }) => work)).sort((x, y) => y.length - x.length),
    compared: profiles.length,
    notCompared,
  };
}

function leadsAmong(profiles: Profile[], isObvious: (hash: number) => boolean): Lead[] {
  const [leads, doubtful]: [Lead[], Lead[]] = [[], []];
  const copies = new Clusters<Profile>();
  for (const [index, a] of profiles.entries()) {
    for (const b of a.work.earlier === undefined ? profiles.slice(index + 1) : []) {
      const likenesses = compare(a, b);
      const [{ tokens, share }] = likenesses;
      if (tokens < A_FEW_FUNCTIONS) continue;
      if (isNearlyTheSame(likenesses, () => compare(a, b, (hash) => !isObvious(hash)))) {
        leads.push({ a, b, share, kind: "whole" });
        copies.join(a, b);
      } else doubtful.push({ a, b, share, kind: "passages" });
    }
  }

  const isRare = rarity(copies.split(profiles));
  const passages = doubtful.filter(({ a, b, share }) => {
    const isTelling = (hash: number): boolean => isRare(hash) && !isObvious(hash);
    if (share >= MUCH && compare(a, b, isTelling)[0].tokens >= LEAST_SHARED) return true;
    if (compare(a, b, isRare)[0].inFunctions < A_FEW_FUNCTIONS) return false;
    // A function with some obvious lines in it still tells, unless it is obvious nearly throughout.
    const matches = matchUnits(a, b, isRare).filter(({ left }) => overlap([left], isObvious).inFunctions === 0);
    return matches.reduce((sum, match) => sum + match.inFunctions, 0) >= A_FEW_FUNCTIONS;
  });
  return leads.concat(passages).filter(({ a, b }) => !areTeamMates(a.work, b.work));
}

/** An earlier term's team of the same name is another team. */
function areTeamMates(a: Work, b: Work): boolean {
  return b.earlier === undefined && (a.teams ?? []).some((team) => b.teams?.includes(team));
}

function isNearlyTheSame(likenesses: Likeness[], withoutTheObvious: () => Likeness[]): boolean {
  return likenesses.some(
    ({ share, tokens }, index) =>
      (share >= BEYOND_CHANCE.share && tokens >= BEYOND_CHANCE.tokens) ||
      (share >= NEARLY_ALL && (withoutTheObvious()[index]?.tokens ?? 0) >= LEAST_SHARED),
  );
}

/** The whole hand-ins, then part one, then the extensions. */
function compare(a: Profile, b: Profile, counts?: (hash: number) => boolean): [Likeness, ...Likeness[]] {
  const [left, right] = [overlaps(a, b, counts), overlaps(b, a, counts)];
  return [likeness(left[0], right[0]), likeness(left[1], right[1]), likeness(left[2], right[2])];
}

function overlaps(
  { parts }: Profile,
  { hashes }: Profile,
  counts?: (hash: number) => boolean,
): [Overlap, Overlap, Overlap] {
  const isShared = (hash: number): boolean => hashes.has(hash) && (counts?.(hash) ?? true);
  const [one, two] = [overlap(parts[0], isShared), overlap(parts[1], isShared)];
  const sum = (amount: keyof Overlap): number => one[amount] + two[amount];
  return [{ size: sum("size"), tokens: sum("tokens"), inFunctions: sum("inFunctions") }, one, two];
}

/** All the copies of one solution count once, or a solution that went round the class would pass for an idiom. */
function rarity(families: Profile[][]): (hash: number) => boolean {
  const counts = new Map<number, number>();
  for (const family of families) {
    for (const hash of new Set(family.flatMap(({ hashes }) => [...hashes])))
      counts.set(hash, (counts.get(hash) ?? 0) + 1);
  }
  const most = Math.max(IDIOM.count, IDIOM.share * families.length);
  return (hash) => (counts.get(hash) ?? 0) <= most;
}
