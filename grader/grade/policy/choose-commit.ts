// What was kept of a clone is weighed each time the class is graded, since a student's deadline may have moved.
import type { Course, StudentRule } from "../../course/course.js";
import type { SubmissionResult } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";
import type { Attempt } from "../intake/attempt.js";
import { holdsWork } from "../intake/repository/work-in.js";
import type { Clone } from "../intake/unpacked.js";
import { isOnTime } from "./lateness.js";

const ADD_AGAIN = "and add it again with --add";

/** A clone's attempt as the student's deadline now has it. Any other attempt is unchanged. */
export function atDeadline(attempt: Attempt, rule: StudentRule, course: Course): Attempt {
  const { handIn, contents } = attempt;
  const { beforeDue, mayBeOlder } = contents.clone ?? {};
  const isLate = handIn.submittedAt !== undefined && !isOnTime(handIn.submittedAt, rule, course);
  if (mayBeOlder && isLate && course.late.percentPerDay > 0 && (rule.daysLate ?? rule.handedIn) === undefined) {
    const doubt =
      "It looks late, but too little of its history was read to tell when its graded files last changed. " +
      `If it is a shallow clone, run git fetch --unshallow in it, ${ADD_AGAIN} --commit last. Or give it a daysLate.`;
    return { ...attempt, doubt };
  }
  if (beforeDue === undefined || attempt.doubt) return attempt;

  const { later } = beforeDue;
  const at = later.findLastIndex((it) => it.contents !== undefined && isOnTime(it.submittedAt, rule, course));
  const chosen = { commit: beforeDue.commit, submittedAt: handIn.submittedAt, contents, ...later[at] };
  const next = later[at + 1];
  const note = `This is the last commit before the deadline (${chosen.commit}).`;
  const notes = chosen.commit === undefined ? handIn.notes : [...handIn.notes, note];
  const doubt =
    at < 0 && isLate && beforeDue.commit !== undefined
      ? "The deadline is earlier than when its commit was chosen. Add the clone again with --add --commit before-due."
      : (next !== undefined || chosen.commit === undefined) && !holdsWork(chosen.contents)
        ? "No commit before the deadline holds any work. To grade it as late work, add this repository with --commit last."
        : undefined;
  return {
    ...attempt,
    handIn: { ...handIn, submittedAt: chosen.submittedAt, laterCommitAt: next?.submittedAt, notes },
    contents: chosen.contents,
    doubt,
  };
}

/** Why a clone that earns nothing may not be the student's work at all. */
export function doubtAboutBranches({ parts: [base] }: SubmissionResult, clone: Clone | undefined): string | undefined {
  if (clone === undefined || (base !== undefined && (base.score > 0 || base.maxScore === 0))) return undefined;
  if (clone.elsewhere.length > 0) {
    return (
      `${base ? "What is checked out scores 0, but there is" : "There is"} other work in ${listSome(clone.elsewhere)}. ` +
      `Check out the one that counts, ${ADD_AGAIN}. Or set its score, if none does.`
    );
  }
  if (base === undefined || clone.unseen === undefined) return undefined;
  return `It scores 0, and another branch may hold the work, but ${clone.unseen}, ${ADD_AGAIN}. Or set its score.`;
}
