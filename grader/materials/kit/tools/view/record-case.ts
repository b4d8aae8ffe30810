import { formatSize } from "../../../../../engine/disk-size.js";
import { failureOf, type CaseFailure } from "../../../../../engine/judge/case-failure.js";
import type { Breach as LoggedBreach } from "../../../../../engine/judge/checker/rule-log.js";
import { causeName, type Cause } from "../../../../../engine/judge/findings/cause.js";
import type { Session } from "../../../../../engine/judge/session.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import { openCode } from "../code/open-code.js";
import { layoutOf } from "../disk/survey.js";
import type { ChosenCase } from "./choose-case.js";
import { breachTitle, describeBreach, inStudentsTerms } from "./describe-breach.js";
import { makeFrames } from "./make-frames.js";
import type { Breach, PageData } from "./page-data.js";
import { Recorder } from "./recorder.js";
import { wrongBytesOf } from "./wrong-bytes.js";

/** Runs one case while recording it. The page opens at the call that shows the case's `cause`. */
export async function recordCase(chosen: ChosenCase, files: SourceFiles): Promise<PageData> {
  const { part, test, number, run, cause, isPastABreach } = chosen;
  const code = await openCode(part, files);
  try {
    let recorder: Recorder | undefined;
    let breaches: readonly LoggedBreach[] = [];
    let steps: readonly Step[] = [];
    let ending: CaseFailure | undefined;
    const play = (session: Session): void => {
      if (isPastABreach) session.log.judgeBy = "rules";
      breaches = session.log.breaches;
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

    const logged = isPastABreach ? breaches.find((one) => cause && shows(one, cause)) : breaches[0];
    const last = steps.at(-1);
    const facts = logged
      ? describeBreach(part, logged.failure, logged.steps.at(-1), code.locate)
      : verdict && {
          ...verdict,
          reason: last ? inStudentsTerms(part, last, verdict.reason) : verdict.reason,
          wrongBytes: ending?.mismatch && wrongBytesOf(ending.mismatch),
        };
    // The investigation may have put the breach down to an earlier call's rule.
    const breach: Breach | undefined = facts && {
      title: breachTitle(part, cause ?? logged?.failure ?? {}),
      reason: facts.reason,
      wrongBytes: facts.wrongBytes,
      hint: (cause ?? facts).hint,
      location: facts.location,
    };
    if (logged && breach) recorder?.blame(logged.steps, breach);
    const frames = makeFrames(recorder?.events ?? [], layoutOf(run.test as BaseTest), part.view, code.locate);
    const marked = frames.findIndex((frame) => frame.breach === breach);
    return {
      title: `${test} › ${run.case.title}`,
      subtitle: `case ${number}, on a disk of ${formatSize(run.size)}`,
      // A failure of the case's own expectations ends it.
      breach: breach && { ...breach, frame: marked === -1 ? frames.length - 1 : marked },
      verdict: "This case passes.",
      frames,
    };
  } finally {
    await code.close();
  }
}

function shows({ failure }: LoggedBreach, cause: Cause): boolean {
  const { kind, rule = "", operation = "" } = failure;
  if (kind !== cause.kind) return false;
  return cause.shownBy ? operation === cause.shownBy : causeName({ rule, operation }) === causeName(cause);
}
