import { testLabel } from "../../../outputs/reports/labels.js";
import { studentView } from "../../../outputs/reports/student-view.js";
import type { FeedbackLevel } from "../../../results/schema.js";
import { isUngraded, type Ending } from "./ending.js";
import { bounded, summaryText, testText } from "./feedback-text.js";

/** PrairieLearn's results.json. A submission that is not gradable costs no attempt. */
export function prairieLearnResult(ending: Ending, level: FeedbackLevel): object {
  if (isUngraded(ending)) return { gradable: false, format_errors: [bounded(ending.message)] };

  const view = studentView(ending, level);
  const tests = [
    ...view.tests.map((test) => ({
      name: testLabel(test),
      points: test.score,
      max_points: test.maxScore,
      output: testText(test),
    })),
    // PrairieLearn adds up the tests to show a maximum, so a required extension counts even when there is none.
    ...view.parts
      .filter(({ name }) => !view.tests.some(({ part }) => part === name))
      .map(({ title, score, maxScore }) => ({ name: title, points: score, max_points: maxScore })),
  ];
  return { gradable: true, score: (view.score ?? 0) / view.maxScore, message: summaryText(view), tests };
}
