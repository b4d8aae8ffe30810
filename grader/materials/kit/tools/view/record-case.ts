import { formatSize } from "../../../../../engine/disk-size.js";
import { failureOf, type CaseFailure } from "../../../../../engine/judge/case-failure.js";
import type { ViolatingCall } from "../../../../../engine/judge/checker/rule-log.js";
import { violationName, type Violation } from "../../../../../engine/judge/findings/violation.js";
import type { Session } from "../../../../../engine/judge/session.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import { openCode } from "../code/open-code.js";
import { layoutOf } from "../disk/survey.js";
import type { ChosenCase } from "./choose-case.js";
import { violationTitle, describeViolation, inStudentsTerms } from "./describe-violation.js";
import { makeFrames } from "./make-frames.js";
import type { ShownViolation, PageData } from "./page-data.js";
import { Recorder } from "./recorder.js";
import { wrongBytesOf } from "./wrong-bytes.js";

/** Runs one case while recording it. The page opens at the call that shows the case's `violation`. */
export async function recordCase(chosen: ChosenCase, files: SourceFiles): Promise<PageData> {
  const { part, test, number, run, violation, isPastAViolation } = chosen;
  const code = await openCode(part, files);
  try {
    let recorder: Recorder | undefined;
    let violating: readonly ViolatingCall[] = [];
    let steps: readonly Step[] = [];
    let ending: CaseFailure | undefined;
    const play = (session: Session): void => {
      if (isPastAViolation) session.log.judgeBy = "rules";
      violating = session.log.violations;
      try {
        ending = failureOf(() => run.case.run(session));
      } finally {
        steps = session.steps;
      }
      if (ending) throw ending;
    };
    const { verdict } = await code.run(
      { ...run, case: { ...run.case, run: play } },
      { simplify: false, through: (host, session) => (recorder = new Recorder(host, session, part, code.locate)) },
    );

    const logged = isPastAViolation ? violating.find((one) => violation && shows(one, violation)) : violating[0];
    const last = steps.at(-1);
    const facts = logged
      ? describeViolation(part, logged.failure, logged.steps.at(-1), code.locate)
      : verdict && {
          ...verdict,
          reason: last ? inStudentsTerms(part, last, verdict.reason) : verdict.reason,
          wrongBytes: ending?.mismatch && wrongBytesOf(ending.mismatch),
        };
    // The investigation may have put the violation down to an earlier call's rule.
    const shown: ShownViolation | undefined = facts && {
      title: violationTitle(part, violation ?? logged?.failure ?? {}),
      reason: facts.reason,
      wrongBytes: facts.wrongBytes,
      hint: (violation ?? facts).hint,
      location: facts.location,
    };
    if (logged && shown) recorder?.blame(logged.steps, shown);
    const frames = makeFrames(recorder?.events ?? [], layoutOf(run.test as BaseTest), part.view, code.locate);
    const marked = frames.findIndex((frame) => frame.violation === shown);
    return {
      title: `${test} › ${run.case.title}`,
      subtitle: `case ${number}, on a disk of ${formatSize(run.size)}`,
      // A failure of the case's own expectations ends it.
      violation: shown && { ...shown, frame: marked === -1 ? frames.length - 1 : marked },
      verdict: "This case passes.",
      frames,
    };
  } finally {
    await code.close();
  }
}

function shows({ failure }: ViolatingCall, violation: Violation): boolean {
  const { kind, rule = "", operation = "" } = failure;
  if (kind !== violation.kind) return false;
  return violation.shownBy
    ? operation === violation.shownBy
    : violationName({ rule, operation }) === violationName(violation);
}
