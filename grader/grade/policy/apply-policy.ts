import type { Adjustment, Course, StudentRule } from "../../course/course.js";
import { isSameMember, membersOf } from "../../results/members.js";
import type { Member, SubmissionResult } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";
import { roundPoints } from "../../support/round-points.js";
import { markedPoints, NO_MARKING, withMarks } from "../marks/apply-marks.js";
import type { Marking } from "../marks/score-marks.js";
import { findRules } from "./find-rules.js";
import { findLateness, isOnTime, type Lateness, latePenalty } from "./lateness.js";

const MISSED_COMMIT =
  "Its deadline now takes in a commit that was not graded. Run spifs grade --add. " +
  "If this stays, that commit was not kept, so give the clone and --commit before-due too.";

interface Outcome {
  result: SubmissionResult;
  lateness: Lateness;
}

/** Fewer than this may well all be late. */
const SMALLEST_CLASS = 5;

/** Takes off late penalties, adds the `markings` of each id, and applies adjustments, in that order. */
export function applyPolicy(
  submissions: SubmissionResult[],
  course: Course,
  markings?: ReadonlyMap<string, Marking>,
): { submissions: SubmissionResult[]; warnings: string[] } {
  const { rules, warnings } = findRules(submissions, course.students);
  const outcomes = submissions.map((submission) => {
    const { adjustments = [], ...terms } = rules.get(submission.id) ?? {};
    const lateness = findLateness(submission, terms, course);
    const marking = markings?.get(submission.id) ?? NO_MARKING;
    const ruleFor = (member?: Member): StudentRule => ({
      ...terms,
      adjustments: [
        ...adjustments.filter((it) => !it.member),
        ...adjustments.filter((it) => it.member && isSameMember(it.member, member)),
      ],
    });
    const resultOf = (rule: StudentRule): SubmissionResult =>
      withMarks(
        settle(submission, rule, lateness, course, marking),
        setsScore(rule) ? { ...marking, problems: [] } : marking,
      );
    if (marking.settlement && settle(submission, terms, lateness, course, NO_MARKING).status === "graded") {
      warnings.push(`${submission.id} needs no review, but a marker's settlement still replaces the tests' score.`);
    }
    const memberScores = membersOf(submission)
      .filter((member) => adjustments.some((it) => isSameMember(member, it.member)))
      .map((member) => {
        const own = resultOf(ruleFor(member));
        return { ...member, score: own.score, adjustments: own.adjustments };
      });
    const rule = ruleFor();
    return { result: { ...resultOf(rule), ...(memberScores.length > 0 && { memberScores }) }, rule, lateness };
  });
  return {
    submissions: outcomes.map(({ result }) => result),
    warnings: [
      ...warnings,
      ...lateWarnings(outcomes, course),
      ...outcomes.flatMap(({ result, rule }) => adjustmentWarnings(result, rule)),
      ...aloneWarnings(outcomes.map(({ result }) => result)),
    ],
  };
}

function settle(
  submission: SubmissionResult,
  rule: StudentRule,
  lateness: Lateness,
  course: Course,
  marking: Marking,
): SubmissionResult {
  const { late: _earlier, memberScores: _alone, reason, ...rest } = submission;
  const { testScore } = submission;
  // A review that was needed before the policy keeps its reason, for when the score that settles it is taken away.
  const base = testScore === null && reason !== undefined ? { ...rest, reason } : rest;
  const isSet = setsScore(rule) || marking.settlement !== undefined;
  const unsettled = { ...base, status: "needs-review" as const, score: null, adjustments: [] };
  if (!isSet && testScore === null) return unsettled;
  if (!isSet && lateness.source === "undecided") return { ...unsettled, reason: undecidedReason(submission.id) };
  const { laterCommitAt } = submission;
  if (!isSet && laterCommitAt && isOnTime(laterCommitAt, rule, course)) return { ...unsettled, reason: MISSED_COMMIT };

  const earned = testScore ?? 0;
  const penalty = latePenalty(lateness.days, submission, course.late);
  const tested = adjust(earned - penalty, marking.settlement ? [marking.settlement] : []);
  const { score, adjustments } = adjust(tested.score + markedPoints(marking), rule.adjustments ?? []);
  return {
    ...base,
    status: "graded",
    ...(lateness.days > 0 && { late: { days: lateness.days, penalty } }),
    score,
    adjustments: [...tested.adjustments, ...adjustments],
  };
}

function setsScore({ adjustments = [] }: StudentRule): boolean {
  return adjustments.some(({ score }) => score !== undefined);
}

/** A set score is recorded as the points that it adds or takes, so that a report's lines add up. */
function adjust(start: number, wanted: Adjustment[]): { score: number } & Pick<SubmissionResult, "adjustments"> {
  let total = start;
  const adjustments = wanted.map(({ points = 0, score, reason }) => {
    const change = roundPoints(score === undefined ? points : score - total);
    total += change;
    return { points: change, reason };
  });
  return { score: Math.max(0, roundPoints(total)), adjustments };
}

function undecidedReason(id: string): string {
  return (
    "The LMS marked it late, but how late cannot be worked out. In course.yaml, give " +
    `${JSON.stringify(id)} a daysLate under students, or set late.daysIfTimeUnknown for the whole class.`
  );
}

function adjustmentWarnings({ id, score, maxScore }: SubmissionResult, { adjustments = [] }: StudentRule): string[] {
  if (adjustments.length === 0) return [];
  if (score === null) return [`The adjustments for ${id} wait until its review is settled. A set score settles it.`];
  return score > maxScore ? [`Adjustments put ${id} at ${score}, above the maximum of ${maxScore}.`] : [];
}

function aloneWarnings(results: SubmissionResult[]): string[] {
  const scores = results.flatMap(({ id, maxScore, memberScores = [] }) =>
    memberScores.map(({ name, score }) => `${name} in ${id} (${score === null ? "review" : `${score}/${maxScore}`})`),
  );
  const pages = "The team's page and feedback.zip do not show it, so send each their own page from members/.";
  return scores.length === 0 ? [] : [`Adjusted alone: ${scores.join(", ")}. ${pages}`];
}

/** Says wherever lateness was assumed or could not be told, so that no guess is silent. */
function lateWarnings(outcomes: Outcome[], { due, late }: Course): string[] {
  if (late.percentPerDay === 0) return [];
  const idsOf = (source: Lateness["source"]): string[] =>
    outcomes.filter(({ lateness }) => lateness.source === source).map(({ result }) => result.id);
  const assumed = idsOf("assumed");
  const unknown = idsOf("unknown");
  const warnings = [];
  if (assumed.length > 0) {
    warnings.push(
      `Marked late with no time, so counted as late.daysIfTimeUnknown (${late.daysIfTimeUnknown}) says: ` +
        `${listSome(assumed)}. To correct one, give it a daysLate under students in course.yaml.`,
    );
  }
  if (unknown.length > 0) {
    const [cause, fix] = due
      ? ["the download gives no hand-in time", "Give late work a daysLate or handedIn under students in course.yaml."]
      : ["course.yaml has no due date", "Set due and timeZone."];
    const hasFolders = outcomes.some(
      ({ result, lateness }) => lateness.source === "unknown" && result.origin.lms === "folder",
    );
    const hint =
      due && hasFolders ? " For cloned repositories, --commit last takes the time from the last commit." : "";
    warnings.push(`No late penalty was considered for ${listSome(unknown)}, because ${cause}. ${fix}${hint}`);
  }
  if (outcomes.length >= SMALLEST_CLASS && outcomes.every(({ lateness }) => lateness.days > 0)) {
    warnings.push("Every submission is late. Check due and timeZone in course.yaml.");
  }
  return warnings;
}
