import type { PartOutcome } from "../../engine/judge/part-outcome.js";
import type { Scoring } from "../../engine/judge/plan.js";
import type { Part } from "../../engine/part.js";
import { scoreSubmission } from "../../engine/score/score-submission.js";
import type { FaultySolution } from "../../reference/calibration/faulty-solution.js";

type JudgedBug = Omit<FaultySolution, "edits"> & { outcome?: PartOutcome };

export interface Share {
  met: number;
  of: number;
}

/** How well a part's findings and costs fit its planted bugs. */
export interface FindingFigures {
  /** One or two findings. */
  few: Share;
  /** The first finding names an operation that has the bug. */
  named: Share;
  /** A bug that damages data costs more than one that does not. */
  pairs: Share;
}

export function findingFigures(part: Part, bugs: readonly JudgedBug[]): FindingFigures {
  const shareOf = (test: (bug: JudgedBug) => boolean): Share => ({ met: bugs.filter(test).length, of: bugs.length });
  const scoresOf = (damagesData: boolean): number[] =>
    bugs.flatMap((bug) =>
      bug.outcome && bug.damagesData === damagesData ? scoreBy("findings", part, bug.outcome) : [],
    );
  const [damaging, harmless] = [scoresOf(true), scoresOf(false)];
  const inOrder = damaging.reduce((sum, score) => sum + harmless.filter((other) => score < other).length, 0);
  return {
    few: shareOf(({ outcome }) => [1, 2].includes(outcome?.findings?.length ?? 0)),
    named: shareOf((bug) => namesItsOperation(part, bug)),
    pairs: { met: inOrder, of: damaging.length * harmless.length },
  };
}

function namesItsOperation(part: Part, { blames, operations, outcome }: JudgedBug): boolean {
  const holders = operations ?? blames.map((test) => test.replace(`${part.name}-`, ""));
  return holders.includes(outcome?.findings?.[0]?.operation ?? "");
}

/** The part on its own, out of the sum of its weights. */
export function scoreBy(scoring: Scoring, part: Part, outcome: PartOutcome): number {
  const course = { weights: part.weights, partTwo: { mode: "off", points: 0 }, scoring } as const;
  return scoreSubmission(outcome, [], course, [part]).score;
}
