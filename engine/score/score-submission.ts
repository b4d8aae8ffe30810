import type { PartOutcome, TestOutcome } from "../judge/part-outcome.js";
import type { Part } from "../part.js";
import { scoreOf, type Group, type Score } from "./score.js";

/** What the course has decided about points. */
export interface Weighting {
  /** For the tests of part one. */
  weights: Readonly<Record<string, number>>;
  partTwo: { mode: "required" | "optional" | "off"; points: number };
}

export interface Scored extends Score {
  parts: (Score & { name: string; title: string; buildError?: string })[];
  tests: (Score & TestOutcome & { part: string })[];
}

interface ScoredPart {
  group: Group;
  part: Scored["parts"][number];
  tests: Scored["tests"];
}

/** Puts points on what happened to part one, and to the extensions after it. Of several extensions, the best counts. */
export function scoreSubmission(
  base: PartOutcome,
  extensions: readonly PartOutcome[],
  course: Weighting,
  parts: readonly Part[],
): Scored {
  const partOf = (outcome: PartOutcome): Part => parts.find(({ name }) => name === outcome.part) as Part;
  const [best] = extensions
    .map((outcome) => scorePart(outcome, partOf(outcome), course.partTwo.points))
    .sort((a, b) => b.part.score - a.part.score);
  const second = best ?? (course.partTwo.mode === "required" ? notStarted(course.partTwo.points) : undefined);
  const counted = [scorePart(base, { ...partOf(base), weights: course.weights }), ...(second ? [second] : [])];
  return {
    ...scoreOf(counted.map(({ group }) => group)),
    parts: counted.map(({ part }) => part),
    tests: counted.flatMap(({ tests }) => tests),
  };
}

/** What a submission is out of, before anything is known of it. */
export function maxScoreOf({ weights, partTwo }: Weighting): number {
  const points = [...Object.values(weights), partTwo.mode === "required" ? partTwo.points : 0];
  return scoreOf([{ tallies: points.map((weight) => ({ weight, passed: 0, total: 0 })) }]).maxScore;
}

/** The part's weights share out `points`. Without those, it is worth their sum. */
function scorePart({ part: name, buildError, tests }: PartOutcome, part: Part, points?: number): ScoredPart {
  const tallies = tests.map((test) => ({
    weight: part.weights[test.name] ?? 0,
    passed: test.sizes.reduce((sum, { passed }) => sum + passed, 0),
    total: test.sizes.reduce((sum, { total }) => sum + total, 0),
  }));
  const group = { tallies, points };
  return {
    group,
    part: { name, title: part.title, ...scoreOf([group]), buildError },
    tests: tests.map(({ name: test, ...rest }, index) => {
      return { name: test, part: name, ...scoreOf([group], tallies[index]), ...rest };
    }),
  };
}

function notStarted(points: number): ScoredPart {
  const group = { tallies: [{ weight: points, passed: 0, total: 1 }] };
  return { group, part: { name: "none", title: "No extension was started", ...scoreOf([group]) }, tests: [] };
}
