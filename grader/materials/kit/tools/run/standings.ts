import { mergeSizes, type Verdict } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import { scoreOf, type Group, type Score, type Tally } from "../../../../../engine/score/score.js";
import { BASE_PART } from "../../../../../tests/part.js";
import { SETTINGS } from "../settings.js";
import type { CaseRecord } from "./case-record.js";

export type Failure = Verdict & Pick<CaseRecord, "number" | "printed">;

/** How one test stands. */
export interface Standing {
  name: string;
  part: Part;
  records: CaseRecord[];
  failures: Failure[];
  /** Absent for a student's own test. */
  tally?: Tally;
}

/** The tests that ran, in their order. */
export function standingsOf(all: readonly CaseRecord[]): Standing[] {
  return [...new Map(all.map(({ test, part }) => [test, part]))].map(([name, part]) => {
    const records = all.filter(({ test }) => test === name);
    const counted = records.filter(({ isOwn }) => !isOwn);
    const passed = counted.filter(({ verdict }) => !verdict).length;
    const failures = mergeSizes(
      records.flatMap(({ verdict, number, printed }) => (verdict ? [{ ...verdict, number, printed }] : [])),
    );
    const tally = counted.length > 0 ? { weight: weightOf(part, name), passed, total: counted.length } : undefined;
    return { name, part, records, failures, tally };
  });
}

export function pointsOf(standings: readonly Standing[]): Score {
  const group: Group = { tallies: standings.flatMap(({ tally }) => tally ?? []) };
  return scoreOf([group]);
}

/** As in grading, only the best of several extensions counts towards the whole. Absent when nothing counts. */
export function scoreLine(standings: readonly Standing[], isWhole: boolean): string | undefined {
  const ofPart = (name: string): Standing[] => standings.filter(({ part }) => part.name === name);
  const [best] = [...new Set(standings.map(({ part }) => part.name))]
    .filter((name) => name !== BASE_PART.name)
    .sort((a, b) => pointsOf(ofPart(b)).score - pointsOf(ofPart(a)).score);
  const partOne = ofPart(BASE_PART.name);
  const { score, maxScore } = pointsOf(isWhole && best ? [...partOne, ...ofPart(best)] : standings);
  if (maxScore === 0) return undefined;
  if (!isWhole) return `Score: ${score} of ${maxScore} on what was run`;
  const line = `Score: ${score} of ${maxScore} on the public tests`;
  const isBestOfSeveral = standings.some(({ part }) => ![BASE_PART.name, best].includes(part.name));
  if (best && isBestOfSeveral) return `${line} (the best extension counts: ${best})`;
  if (best) return `${line} (part one ${pointsOf(partOne).score}, ${best} ${pointsOf(ofPart(best)).score})`;
  return Object.keys(SETTINGS.stubDigests).length > 0 ? `${line} of part one` : line;
}

/** An extension's weights share out the points that the course gives part two. */
function weightOf(part: Part, test: string): number {
  if (part.name === BASE_PART.name) return SETTINGS.weights[test] ?? 0;
  const sum = Object.values(part.weights).reduce((a, b) => a + b, 0);
  return ((part.weights[test] ?? 0) * (SETTINGS.extensionPoints ?? sum)) / sum;
}
