import { readFileSync } from "node:fs";
import { DateTime } from "luxon";
import { z } from "zod";
import type { Course } from "../../../course/course.js";
import { applyPolicy } from "../../../grade/policy/apply-policy.js";
import type { SubmissionResult } from "../../../results/schema.js";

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
