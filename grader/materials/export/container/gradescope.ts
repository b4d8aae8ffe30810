// What Gradescope is given as a result, and what it tells of a submission.
import { readFileSync } from "node:fs";
import { DateTime } from "luxon";
import { z } from "zod";
import type { Course } from "../../../course/course.js";
import { applyPolicy } from "../../../grade/policy/apply-policy.js";
import { testLabel } from "../../../outputs/reports/labels.js";
import { studentView, type StudentView } from "../../../outputs/reports/student-view.js";
import type { FeedbackLevel, SubmissionResult } from "../../../results/schema.js";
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

const text = z.coerce
  .string()
  .nullish()
  .transform((value) => value || undefined);
const time = z.string().refine((value) => DateTime.fromISO(value).isValid);
const dates = z.object({ due_date: time.nullish() }).nullish();
const metadataSchema = z.object({
  id: text,
  created_at: time.optional(),
  assignment: dates,
  users: z.array(z.object({ name: text, email: text, sid: text, assignment: dates })).default([]),
});

export type Metadata = z.infer<typeof metadataSchema>;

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

/** It throws for a file that is damaged, since lateness would then be a guess. A trial run may have none at all. */
export function readMetadata(path: string): Metadata {
  try {
    return metadataSchema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    console.log(`There is no ${path}, so no late penalty was considered.`);
    return metadataSchema.parse({});
  }
}

/** Applies the course's policy. Of extra days in the course file and an extension in Gradescope, the kinder counts. */
export function settleLateness(tested: SubmissionResult, metadata: Metadata, course: Course): SubmissionResult {
  const { id = tested.id, created_at: submittedAt, assignment, users } = metadata;
  // Not the name, which a student can change to a classmate's.
  const students = users.map(({ email, sid }) => ({ email, sid }));
  const submission = { ...tested, id, students, submittedAt };
  const classDue = assignment?.due_date ?? undefined;
  const extensions = users.flatMap((user) => user.assignment?.due_date ?? []).filter((due) => isAfter(due, classDue));
  const rules = Object.entries(course.students).map(([key, { extraDays, ...rule }]) => [key, rule] as const);
  const courses = [
    { ...course, due: course.due ?? classDue },
    ...extensions.map((due) => ({ ...course, due, students: Object.fromEntries(rules) })),
  ];
  return courses
    .flatMap((terms) => applyPolicy([submission], terms).submissions)
    .reduce((best, other) => ((other.late?.days ?? 0) < (best.late?.days ?? 0) ? other : best));
}

function isAfter(time: string, other: string | undefined): boolean {
  return other !== undefined && DateTime.fromISO(time) > DateTime.fromISO(other);
}
