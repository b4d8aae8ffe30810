import type { Course, StudentRule } from "../course/course.js";
import { EXTENSIONS } from "../course/parts/catalog.js";
import { isStub } from "../course/parts/started-extensions.js";
import { partTwoOf } from "../results/parts.js";
import type { SubmissionResult } from "../results/schema.js";
import { listSome } from "../support/lists.js";
import { scoreCarried } from "./carry-over.js";
import { handInOf, needsReview } from "./grade-submission.js";
import { whereIs, type Attempt } from "./intake/attempt.js";
import { isFromLms } from "./intake/bundle.js";
import { isOrderGuessed, newestAttachment } from "./intake/order-attempts.js";
import { sameWorkKey } from "./intake/pick-source.js";
import { submissionsOf, type Submission } from "./intake/submission.js";
import { atDeadline, doubtAboutBranches } from "./policy/choose-commit.js";
import { weighLateAttempt, type Choice } from "./policy/weigh-late-attempt.js";

/** A student's work as it stood after one attempt. */
export type Version = Submission & { from: Attempt };

/** Tests the attempt of one student's that counts. Where choosing it takes a guess that could cost marks, it asks. */
export async function gradeStudent(
  attempts: readonly Attempt[],
  rule: StudentRule,
  course: Course,
  testFiles: (submission: Submission) => Promise<SubmissionResult>,
): Promise<Choice & { counted: Version }> {
  const dated = attempts.map((attempt) => atDeadline(attempt, rule, course));
  // Where tests earn nothing, a change to them is no new work.
  const read = course.ownTests ? dated : dated.map((it) => ({ ...it, contents: { ...it.contents, tests: undefined } }));
  const versions = submissionsOf(read, rule.earlierFiles).map((it, at) => ({
    ...it,
    from: attempts[at] as Attempt,
  }));
  const test = async (version: Version): Promise<SubmissionResult> => {
    const { carried } = version.from;
    if (carried) return scoreCarried({ ...carried, ...handInOf(version) }, course);
    const result = await testFiles(version);
    const doubt =
      doubtAboutFiles(version, result, versions.slice(0, versions.indexOf(version)), rule, course) ??
      (result.graderFault ? undefined : doubtAboutBranches(result, version.from.contents.clone));
    return doubt === undefined ? result : ask(result, course, [result.reason ?? [], doubt].flat().join(" "));
  };

  const chosen = rule.attempt === undefined ? undefined : versions[rule.attempt - 1];
  const { result, warnings } = chosen
    ? { result: await test(chosen), warnings: [] }
    : await chooseFrom(versions, test, rule, course);
  if (rule.attempt !== undefined && chosen === undefined) {
    warnings.push(`${result.id} has no attempt ${rule.attempt}, which course.yaml asks for, so that was not used.`);
  }
  const counted = versions[(result.attempt?.number ?? 1) - 1] as Version;
  const notices =
    chosen && chosen !== versions.at(-1)
      ? [`Attempt ${rule.attempt} of ${versions.length} counts, as the instructor chose.`]
      : [];
  const feedbackPrefix = newestAttachment(attempts)?.prefix;
  const addressed = feedbackPrefix ? { ...result, origin: { ...result.origin, feedbackPrefix } } : result;
  return {
    result: notices.length > 0 ? { ...addressed, notices: [...(result.notices ?? []), ...notices] } : addressed,
    warnings,
    counted,
  };
}

async function chooseFrom(
  versions: Version[],
  test: (version: Version) => Promise<SubmissionResult>,
  rule: StudentRule,
  course: Course,
): Promise<Choice> {
  const [last, earlier] = [versions.at(-1) as Version, versions.slice(0, -1)];
  const latest = await test(last);
  const toChoose = (version: Version): string =>
    `give ${JSON.stringify(last.id)} attempt: ${version.attempt?.number} under students in course.yaml`;
  if (latest.testScore === null) {
    const usable = earlier.findLast(({ status, from }) => status === "ready" || from.carried?.parts.length);
    const where = last.origin.download && !last.from.carried ? ` It is ${whereIs(last.from)}.` : "";
    const or = usable ? ` To grade an earlier one that has a solution, ${toChoose(usable)}.` : "";
    return { result: latest.graderFault ? latest : { ...latest, reason: latest.reason + where + or }, warnings: [] };
  }

  const warnings = [];
  for (const rival of earlier.filter((it) => isOrderGuessed(it.from, last.from) && areRivals(it, last))) {
    const both = `${whereIs(rival.from)} and ${whereIs(last.from)} differ, and nothing shows which is newer`;
    const choose = `${toChoose(rival)} for the first, or attempt: ${versions.length} for the second`;
    if (!isFromLms(rival.from) && !isFromLms(last.from)) {
      const reason = `${both}, or that they are one student's. If they are, ${choose}. If not, rename one.`;
      return { result: ask(latest, course, reason), warnings: [] };
    }
    const { testScore, maxScore } = await test(rival);
    if ((testScore ?? 0) / maxScore > latest.testScore / latest.maxScore) {
      const scores = `They score ${testScore}/${maxScore} and ${latest.testScore}/${latest.maxScore}`;
      return { result: ask(latest, course, `${both}. ${scores}. To choose, ${choose}.`), warnings: [] };
    }
    warnings.push(`${both}. The second counts, since it was given later and scores no less.`);
  }

  const { better, ...choice } = await weighLateAttempt(latest, earlier, test, rule, course);
  const carried = better && earlier[(better.attempt?.number ?? 0) - 1];
  if (carried?.from.carried && better?.testScore === latest.testScore) {
    const reason =
      "It is late, but scores just as the earlier attempt did, whose files an older spifs did not keep. " +
      `If it is the same source, ${toChoose(carried)}. If not, give it attempt: ${versions.length}.`;
    return { result: ask(latest, course, reason), warnings: [] };
  }
  return { ...choice, warnings: [...warnings, ...choice.warnings] };
}

function doubtAboutFiles(
  version: Version,
  { id, parts }: SubmissionResult,
  earlier: Version[],
  rule: StudentRule,
  course: Course,
): string | undefined {
  const [base, second] = [parts[0], partTwoOf(parts)];
  if (version.status !== "ready" || base === undefined || rule.earlierFiles === false) return undefined;
  const alone = `give ${JSON.stringify(id)} earlierFiles: false under students in course.yaml`;
  const carried = earlier.find(({ from }) => from.carried?.parts.length)?.from.carried;
  const lost = EXTENSIONS.find(({ name }) => name === carried?.parts[1]?.name && course.partTwo.mode !== "off");
  const lacks = [
    ...(lost && (second === undefined || second.name === "none") ? [lost.entry] : []),
    ...(carried && (base.buildError ?? second?.buildError) !== undefined ? (version.missing ?? []) : []),
  ];
  if (lacks.length > 0) {
    return (
      `It lacks ${listSome(lacks)}, and an older spifs did not keep the files of the earlier attempt. ` +
      `Grade all the downloads together, oldest first and without --add. Or, to grade it as it is, ${alone}.`
    );
  }

  // An optional extension raises the maximum, so a student may have left out a weak one on purpose.
  const entry = EXTENSIONS.find(({ name }) => name === second?.name)?.entry ?? "";
  if (second === undefined || course.partTwo.mode !== "optional" || rule.earlierFiles) return undefined;
  if (!version.borrowed?.includes(entry) || second.score * base.maxScore >= base.score * second.maxScore)
    return undefined;
  return (
    `It lacks ${entry}, which an earlier attempt holds. With that it scores ${base.score}/${base.maxScore} and ` +
    `${second.score}/${second.maxScore}, a lower share than without. To leave it out, ${alone}. To count it, give true.`
  );
}

/** Whether the order matters. It does not for the same source twice, or for two pieces of one hand-in. */
function areRivals(first: Version, last: Version): boolean {
  if (last.status !== "ready") return false;
  const isCompleted = (last.borrowed ?? []).length > 0;
  if (first.status !== "ready") return !isCompleted && !isFromLms(first.from) && !isFromLms(last.from);
  if (sameWorkKey(first) === sameWorkKey(last)) return false;
  return (
    !isCompleted || Object.entries(first.files).some(([key, text]) => !isStub(text, key) && last.files[key] !== text)
  );
}

function ask(result: SubmissionResult, course: Course, reason: string): SubmissionResult {
  return { ...needsReview(result, course, reason), sourceDigest: result.sourceDigest };
}
