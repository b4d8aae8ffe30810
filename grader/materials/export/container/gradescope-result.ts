import { testLabel } from "../../../outputs/reports/labels.js";
import { studentView, type StudentView } from "../../../outputs/reports/student-view.js";
import type { FeedbackLevel } from "../../../results/schema.js";
import { isUngraded, type Ending } from "./ending.js";
import {
  bounded,
  findingsText,
  hasPassed,
  partText,
  summaryText,
  testText,
  verdictText,
  viewBeforeDeadline,
} from "./feedback-text.js";

/** Gradescope would read the summary as HTML. What the grader prints holds hidden inputs, and is for staff. */
const FORMATS = {
  output_format: "text",
  test_output_format: "text",
  test_name_format: "text",
  visibility: "visible",
  stdout_visibility: "hidden",
};

/** Gradescope's results.json. */
export function gradescopeResult(ending: Ending, level: FeedbackLevel): object {
  const extra_data = { status: ending.status };
  if (isUngraded(ending)) return { ...FORMATS, extra_data, score: 0, output: bounded(ending.message), tests: [] };

  const view = viewBeforeDeadline(ending, level);
  const tests = view.tests.map((test) => {
    const { score, maxScore: max_score } = test;
    const status = hasPassed(test) ? "passed" : "failed";
    return { name: testLabel(test), score, max_score, status, output: testText(test), visibility: "visible" };
  });
  const later = level === "everything" ? hiddenInFull(studentView(ending, level)) : [];
  return { ...FORMATS, extra_data, score: view.score, output: summaryText(view), tests: [...tests, ...later] };
}

function hiddenInFull({ findings, tests, parts }: StudentView): object[] {
  const ofTests = tests.map((test) => {
    const texts = test.failures.filter(({ hidden }) => hidden).map((it) => verdictText(test, it));
    return { name: `${testLabel(test)}: hidden cases in full`, output: bounded(texts.join("\n\n")) };
  });
  return [
    { name: "Findings of hidden cases in full", output: findingsText(findings.filter((it) => it.hidden)) },
    ...ofTests,
    ...parts
      .filter(({ ownTests }) => ownTests?.bugs.some(({ caughtBy }) => caughtBy === undefined))
      .map((part) => ({ name: `${part.title}: the missed bugs in full`, output: partText(part) })),
  ]
    .filter(({ output }) => output !== "")
    .map((entry) => ({ ...entry, status: "failed", visibility: "after_due_date" }));
}
