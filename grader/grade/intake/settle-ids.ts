import { groupBy } from "../../support/group-by.js";
import type { Submission } from "./submission.js";

/** Keeps each student's latest attempt, and gives distinct ids to the hand-ins that still share one. */
export function settleIds(submissions: readonly Submission[]): Submission[] {
  const taken = new Set(submissions.map(({ id }) => id));
  const freeId = (id: string): string => {
    let number = 2;
    while (taken.has(`${id}-${number}`)) number++;
    taken.add(`${id}-${number}`);
    return `${id}-${number}`;
  };
  const settled = groupBy(submissions, ({ id }) => id)
    .map(latest)
    .flatMap((group) =>
      group.map((one, index) => {
        if (group.length === 1) return one;
        const reason = `Several hand-ins have the id ${one.id}. Rename them if they are different students', or keep only one.`;
        return needsReview({ ...one, id: index === 0 ? one.id : freeId(one.id) }, reason);
      }),
    );
  return flagNamesakes(settled).sort((a, b) => (a.id < b.id ? -1 : 1));
}

function latest(group: Submission[]): Submission[] {
  const distinct = [...new Map(group.map((one) => [JSON.stringify(one), one])).values()];
  if (distinct.length === 1 || distinct.some((one) => !one.submittedAt)) return distinct;
  const last = distinct
    .map((one) => one.submittedAt)
    .sort()
    .at(-1);
  const note = `This is the latest of ${distinct.length} attempts.`;
  const hasEarlierWork = distinct.some((one) => one.submittedAt !== last && one.status === "ready");
  return distinct
    .filter((one) => one.submittedAt === last)
    .map((one) => ({ ...one, notes: [...one.notes, note] }))
    .map((one) =>
      one.status === "needs-review" && hasEarlierWork
        ? needsReview(one, `${one.reason} Or remove this latest attempt, to grade an earlier one that has a solution.`)
        : one,
    );
}

/** Brightspace joins its gradebook by name alone. */
function flagNamesakes(submissions: Submission[]): Submission[] {
  const nameOf = (one: Submission): string | undefined =>
    one.origin.lms === "brightspace" ? one.students[0]?.name : undefined;
  const names = submissions.map(nameOf);
  return submissions.map((one) => {
    const name = nameOf(one);
    if (!name || names.indexOf(name) === names.lastIndexOf(name)) return one;
    return needsReview(
      one,
      `Several students are named ${name}. Grade this hand-in alone, and enter its score in Brightspace.`,
    );
  });
}

function needsReview({ id, students, origin, submittedAt, markedLate, notes }: Submission, reason: string): Submission {
  return { id, students, origin, submittedAt, markedLate, notes, status: "needs-review", reason };
}
