import type { Course, StudentRule } from "../course/course.js";
import { listSome } from "../support/lists.js";
import type { Version } from "./grade-student.js";
import { whereIs, type Attempt } from "./intake/attempt.js";
import { isFromLms } from "./intake/bundle.js";
import type { Choice } from "./policy/weigh-late-attempt.js";

type Student = Choice & { counted: Version; attempts: readonly Attempt[] };

/** Tells the instructor what was decided about each student's attempts and files, so that no guess is silent. */
export function attemptWarnings(
  students: Student[],
  rules: ReadonlyMap<string, StudentRule>,
  course: Course,
): string[] {
  const list = (title: string, itemOf: (student: Student) => string | false | undefined, advice = ""): string[] => {
    const items = students.flatMap((student) => itemOf(student) || []);
    return items.length === 0 ? [] : [`${title}: ${listSome(items)}.${advice && ` ${advice}`}`];
  };
  const isEmailed = ({ counted: { from, id }, attempts }: Student): boolean => {
    const { daysLate, handedIn } = rules.get(id) ?? {};
    return (
      !isFromLms(from) && attempts.some(isFromLms) && (from.handIn.submittedAt ?? daysLate ?? handedIn) === undefined
    );
  };
  return [
    ...list("A newer hand-in replaces an older one", ({ counted: { id, from }, attempts }) => {
      const older = attempts[attempts.indexOf(from) - 1];
      return older && (older.download !== from.download || older.run !== from.run) && `${id} (${whereIs(from)})`;
    }),
    ...list(
      "There is a newer attempt than the one that course.yaml chooses",
      ({ counted: { id, from }, attempts }) => rules.get(id)?.attempt !== undefined && from !== attempts.at(-1) && id,
    ),
    ...list(
      "Graded with files from an earlier attempt",
      ({ counted: it, result }) =>
        it.status === "ready" &&
        result.testScore !== null &&
        !!it.borrowed?.length &&
        `${it.id} (${listSome(it.borrowed)})`,
      "To grade a student's latest attempt alone, give them earlierFiles: false under students in course.yaml.",
    ),
    ...list(
      "The same source was sent again, and counts as handed in the first time",
      ({ counted: it }) => course.late.percentPerDay > 0 && it.sameAs !== undefined && it.id,
    ),
    ...list(
      "Handed in outside the LMS with no time, so counted as no later than the attempt before",
      (student) => course.late.percentPerDay > 0 && isEmailed(student) && student.counted.id,
      "To correct one, give it a daysLate or handedIn under students in course.yaml.",
    ),
    ...list(
      "Changes that were committed after the deadline were not graded",
      ({ counted: it, result }) => result.testScore !== null && it.laterCommitAt !== undefined && it.id,
    ),
    ...list(
      "Other work than the one that was graded is not merged",
      ({ counted: { id, from }, result }) =>
        result.testScore !== null &&
        !!from.contents.clone?.elsewhere.length &&
        `${id} (${listSome(from.contents.clone.elsewhere)})`,
      "To grade it, check it out and add that clone again with --add.",
    ),
    ...list(
      "An older spifs read these clones and kept no later commits, so extra days cannot bring those in",
      ({ counted: { id, from } }) =>
        !!rules.get(id)?.extraDays && !isFromLms(from) && !!from.handIn.submittedAt && !from.contents.clone && id,
      "Add them again with --add and --commit.",
    ),
    ...list(
      "base/ was changed, and the course's copy was used in its place",
      ({ counted: it }) => it.status === "ready" && !!it.changedBase?.length && it.id,
      "Their pages say so.",
    ),
    ...list(
      "An older spifs tested these and kept none of their files, so new tests, sizes, seeds and scoring by rules do not reach them",
      ({ counted: { id, from } }) => from.carried && id,
      "Weights, lateness and adjustments do. To test them again, grade all the downloads together.",
    ),
    ...students.flatMap(({ warnings }) => warnings),
  ];
}
