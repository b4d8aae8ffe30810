// Release 938715a kept no files. So its students cannot be tested again, but what their tests showed can be scored again.
import type { PartOutcome } from "../../engine/judge/part-outcome.js";
import { scoreSubmission } from "../../engine/score/score-submission.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import type { Course } from "../course/course.js";
import { PARTS } from "../course/parts/catalog.js";
import type { StoredClass } from "../outputs/record/record.js";
import type { PartResult, Results, SubmissionResult } from "../results/schema.js";
import { handInOf, needsReview } from "./grade-submission.js";
import type { Attempt } from "./intake/attempt.js";

const NO_TESTS = { validCases: 0, dropped: [], bugs: [] };

export function carriedAttempts(results: Results | undefined): Attempt[] {
  return (results?.submissions ?? []).map((carried) => ({
    handIn: handInOf(carried),
    download: "the earlier results",
    run: 1,
    contents: { texts: new Map(), faults: new Map(), names: new Map(), others: [] },
    carried,
  }));
}

/** Both releases kept the kinds only as one sentence. Their wording is frozen here, so today's is free to change. */
export function carriedIsolationsOf({ record, results }: StoredClass): string[] {
  const released = (record ?? results)?.isolation.split("; or ") ?? [];
  return record?.carriedIsolations ?? released.filter((kind) => kind !== "none needed, since no code was run");
}

/** What the tests gave a carried attempt, at the course's weights. */
export function scoreCarried(carried: SubmissionResult, course: Course): SubmissionResult {
  const outcomeOf = ({ name, buildError }: PartResult): PartOutcome => ({
    part: name,
    buildError,
    tests: carried.tests
      .filter(({ part }) => part === name)
      .map(({ name, sizes, failures }) => ({ name, sizes, failures })),
  });
  const [base, ...rest] = carried.parts;
  if (base === undefined) return needsReview(carried, course, carried.reason ?? "It was not graded. Add it again.");
  const { mode, offered } = course.partTwo;
  const extensions = rest.filter(({ name }) => mode !== "off" && offered.includes(name));
  const {
    score,
    findings: _unknown,
    ...scored
  } = scoreSubmission(outcomeOf(base), extensions.map(outcomeOf), course, PARTS, NO_TESTS);
  return { ...handInOf(carried), status: "graded", score, testScore: score, adjustments: [], ...scored };
}

/** Whether these results show settings that only a course file can have given. */
export function showsCourseFile({ submissions }: Results, defaults: Course): boolean {
  return submissions.some((result) => {
    const { testScore, maxScore } = scoreCarried(result, defaults);
    const isTuned = result.tests.some((it) => it.part === BASE_PART.name && it.maxScore !== defaults.weights[it.name]);
    return isTuned || result.score !== testScore || result.maxScore !== maxScore;
  });
}
