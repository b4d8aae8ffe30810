import type { Part } from "../../../engine/part.js";
import { scoreOf, type Group } from "../../../engine/score/score.js";
import { BASE_PART } from "../../../tests/part.js";
import type { Course } from "../../course/course.js";
import { PARTS } from "../../course/parts/catalog.js";
import type { PartResult, TestResult } from "../../results/schema.js";
import type { PartOutcome } from "./job.js";

type Weighting = Pick<Course, "weights" | "partTwo">;

export interface Scored {
  score: number;
  maxScore: number;
  parts: PartResult[];
  tests: TestResult[];
}

interface ScoredPart {
  group: Group;
  part: PartResult;
  tests: TestResult[];
}

/** Puts points on what happened. Of several extensions, the best counts. */
export function scoreSubmission(base: PartOutcome, extensions: readonly PartOutcome[], course: Weighting): Scored {
  const [best] = extensions.map((outcome) => scorePart(outcome, course)).sort((a, b) => b.part.score - a.part.score);
  const second = best ?? (course.partTwo.mode === "required" ? notStarted(course.partTwo.points) : undefined);
  const counted = [scorePart(base, course), ...(second ? [second] : [])];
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

function scorePart({ part: name, buildError, tests }: PartOutcome, course: Weighting): ScoredPart {
  const part = PARTS.find((part) => part.name === name) as Part;
  const isBase = name === BASE_PART.name;
  const tallies = tests.map((test) => ({
    weight: (isBase ? course.weights : part.weights)[test.name] ?? 0,
    passed: test.sizes.reduce((sum, { passed }) => sum + passed, 0),
    total: test.sizes.reduce((sum, { total }) => sum + total, 0),
  }));
  const group = { tallies, points: isBase ? undefined : course.partTwo.points };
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
