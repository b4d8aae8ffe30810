import type { PartOutcome } from "../../engine/judge/part-outcome.js";
import type { Part } from "../../engine/part.js";
import { sumOf } from "../../engine/score/score.js";
import { seededRandom } from "../../engine/seeded-random.js";
import type { FaultySolution } from "../../reference/calibration/faulty-solution.js";
import { applyEdits, EditError } from "./apply-edits.js";
import { scoreBy, type Share } from "./finding-figures.js";

const BUGS_FOR_EACH_PAIR = 4;
const MOST_LOWERED = 0.01;

type JudgedBug = FaultySolution & { outcome: PartOutcome };

export interface Mending {
  /** Of the ways to mend one bug of a pair, those that do not lower the score. */
  kept: Share;
  lowered: string[];
}

/** Plants seeded pairs of `bugs`, and holds each pair's score against those of its two bugs alone. */
export async function mendPairs(
  part: Part,
  reference: string,
  bugs: readonly JudgedBug[],
  judge: (source: string) => Promise<PartOutcome>,
): Promise<Mending> {
  const random = seededRandom(1);
  const draw = (): JudgedBug => bugs[Math.floor(random() * bugs.length)] as JudgedBug;
  const pairs = Array.from({ length: Math.floor(bugs.length / BUGS_FOR_EACH_PAIR) }, () => [draw(), draw()] as const);
  const mendings = await Promise.all(
    pairs.map(async ([one, other]) => {
      const source = withBoth(reference, one, other);
      const outcome = source === undefined ? undefined : await judge(source);
      if (outcome === undefined || outcome.buildError !== undefined) return [];
      const before = scoreBy("findings", part, outcome);
      return [
        { mended: one, left: other },
        { mended: other, left: one },
      ].map(({ mended, left }) => ({ mended, left, before, after: scoreBy("findings", part, left.outcome) }));
    }),
  );
  const all = mendings.flat();
  const lowered = all
    .filter(({ before, after }) => after < before)
    .map(
      ({ mended, left, before, after }) =>
        `Mending "${mended.name}" beside "${left.name}" lowers the score from ${before} to ${after}.`,
    );
  const kept = { met: all.length - lowered.length, of: all.length };
  return { kept, lowered };
}

/** Over all the parts that were calibrated. One extension has too few pairs for a single case to mean a rate. */
export function isLoweredTooOften(parts: readonly Share[]): boolean {
  const lowered = sumOf(parts.map(({ met, of }) => of - met));
  return lowered > Math.max(1, MOST_LOWERED * sumOf(parts.map(({ of }) => of)));
}

/** Undefined for two bugs in the same line. */
function withBoth(reference: string, one: FaultySolution, other: FaultySolution): string | undefined {
  try {
    return applyEdits(reference, [...one.edits, ...other.edits]);
  } catch (error) {
    if (error instanceof EditError) return undefined;
    throw error;
  }
}
