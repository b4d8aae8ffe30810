// Holds a call that has ended against every power cut that could have come in it.
import { CaseFailure } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import type { StoredFiles } from "../../../engine/judge/layout.js";
import { spread } from "./choose-cuts.js";
import { CrashTrials, isAmong, isWhole, type Cut, type Trial } from "./crash-trials.js";
import { describeCuts, describeFound } from "./describe-crash.js";
import { explainNarrowField, explainTrial } from "./hints.js";
import { failOnLog } from "./machine-side.js";
import { ruleOfCutIn, topicOf } from "./rules.js";
import { scenesOfTrial } from "./scenes.js";

/** Recoveries that are alike have their first, their last and one between them cut. */
const RECOVERIES_OF_A_KIND = 3;
const MOST_RECOVERIES_CUT = 9;

/** In how many places the power is cut at most: in a call, and in each recovery that is cut. */
export interface Depth {
  inCall: number;
  inRecovery: number;
}

export function requireSafeFromCuts(call: Call, { inCall, inRecovery }: Depth): void {
  const crashes = new CrashTrials(call);
  const { before, after, session } = call;
  const isFormat = call.operation === "format";
  if (!isFormat && !isAmong(crashes.filesAfter([]), [before])) failOnLog();

  const allowedAt = (landed: number): StoredFiles[] =>
    isWhole({ log: crashes.log, landed }) ? [after] : [before, after];
  const trials = crashes.cutAndRecover([], crashes.log, inCall, allowedAt);
  const ruleOf = (trial: Trial): string => ruleOfCuts(call, trial.cuts);
  // A recovery that throws has done harm only if the files are wrong as well.
  const brokenBy = (trial: Trial): string => (trial.isSafe ? "J8" : ruleOf(trial));
  const mends = ({ cuts, isRight }: Trial): boolean => isRight && !isAmong(crashes.filesAfter(cuts), [before, after]);
  session.log.hasShownWork ||= trials.some(mends);

  const again = (inRecovery > 0 ? worthCutting(trials) : []).flatMap(({ cuts, log, found }) =>
    crashes.cutAndRecover(cuts, log, inRecovery, (landed) =>
      isWhole({ log, landed }) ? [found as StoredFiles] : allowedAt((cuts[0] as Cut).landed),
    ),
  );
  const all = [...trials, ...again];
  const wrong = all.filter(({ isRight }) => !isRight);
  // A design that needs no recovery has none to cut.
  const tried = [
    ...all.map(ruleOf),
    "J8",
    ...(inRecovery > 0 && (again.length > 0 || wrong.length === 0) ? ["J7"] : []),
  ];
  const broken = wrong.map(brokenBy);
  for (const rule of new Set(tried)) if (!broken.includes(rule)) session.log.kept.add(rule);

  const [trial] = wrong;
  if (trial === undefined) return;
  call.step.scenes = () => scenesOfTrial(call, crashes, trial);
  const { crash, cuts, isSafe } = trial;
  if (crash?.kind === "not-implemented") throw crash.about({ operation: "recover" });
  const [story, rule] = [describeCuts(call, cuts), brokenBy(trial)];
  if (crash) {
    const harm = isSafe ? "" : `\nby then ${describeFound(call, trial, rule)}`;
    crash.message = `${story}\nthen ${crash.message}${harm}`;
    const labels = { operation: "recover", rule: crash.rule ?? rule, topic: topicOf(crash.rule ?? rule) };
    throw crash.about({ ...labels, ...(isSafe ? {} : explainNarrowField(call, crashes, trial)) });
  }
  const failure = new CaseFailure("wrong-file", `${story}\nthen ${describeFound(call, trial, rule)}`);
  throw failure.about({ rule, topic: topicOf(rule), ...explainTrial(call, crashes, rule, trial, trials) });
}

function ruleOfCuts({ operation }: Call, cuts: readonly Cut[]): string {
  if (operation === "format") return "J10";
  if (isWhole(cuts.at(-1) as Cut)) return "J6";
  return ruleOfCutIn(cuts.length > 1 ? "recover" : operation);
}

/** Of the recoveries that went right and changed something, a few of each kind. */
function worthCutting(trials: readonly Trial[]): Trial[] {
  const kinds = new Map<number, Trial[]>();
  for (const trial of trials.toSorted((a, b) => (a.cuts[0] as Cut).landed - (b.cuts[0] as Cut).landed)) {
    const { isRight, log } = trial;
    if (isRight && log.changes.length > 0)
      kinds.set(log.writes.length, [...(kinds.get(log.writes.length) ?? []), trial]);
  }
  return spread(
    [...kinds.values()].flatMap((alike) => spread(alike, RECOVERIES_OF_A_KIND)),
    MOST_RECOVERIES_CUT,
  );
}
