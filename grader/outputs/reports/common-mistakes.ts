import type { SubmissionResult } from "../../results/schema.js";
import { testLabel } from "./labels.js";

export interface Mistake {
  /** The hint, or the case's name when there is none. */
  text: string;
  tests: string[];
  students: number;
}

/**
 * Mistakes by how many students made them, a team counting as one. Cases that were not checked say nothing about a
 * mistake, and a test in which nothing passed adds one line rather than one for each of its cases.
 */
export function commonMistakes(submissions: SubmissionResult[]): Mistake[] {
  const mistakes = new Map<string, Mistake & { lastMadeBy?: SubmissionResult }>();
  for (const submission of submissions) {
    for (const test of submission.tests) {
      const { sizes, failures } = test;
      const name = testLabel(test);
      const passesNothing = sizes.every(({ passed }) => passed === 0);
      for (const failure of failures.filter(({ state }) => state === "failed")) {
        const text = failure.hint ?? (passesNothing ? `no case passes: ${failure.summary}` : failure.case);
        const key = failure.hint !== undefined || passesNothing ? text : `${name}\n${text}`;
        const mistake = mistakes.get(key) ?? { text, tests: [], students: 0 };
        mistakes.set(key, mistake);
        if (!mistake.tests.includes(name)) mistake.tests.push(name);
        if (mistake.lastMadeBy !== submission) mistake.students++;
        mistake.lastMadeBy = submission;
      }
    }
  }
  return [...mistakes.values()].map(({ lastMadeBy, ...mistake }) => mistake).sort((a, b) => b.students - a.students);
}
