import { failureOf } from "../../../engine/judge/case-failure.js";
import { view } from "../../../engine/judge/data.js";
import type { Blame, ShortestTrace } from "../../../engine/judge/checker/blame.js";
import { isCall } from "../../../engine/judge/trace.js";
import { SOUNDNESS } from "./refusals.js";
import type { RuleId } from "./rules.js";

const MOST_FILES_TRIED = 8;

/** Every trailer rests on `crc32`, so that is to blame if it is wrong about the files that the violation involves. */
export function blameCrc({ moves, violation, replay }: ShortestTrace): Blame<RuleId> | undefined {
  const last = moves.findLast(isCall);
  const restsOnCrc = violation.topic === SOUNDNESS || violation.otherTopic === SOUNDNESS;
  if (last === undefined || !restsOnCrc || violation.kind === "missing-refusal") return undefined;
  const checker = replay(moves).resume(last)?.checker;
  if (checker === undefined || failureOf(() => checker.files)) return undefined;
  for (const { data } of [...checker.files.values()].slice(0, MOST_FILES_TRIED)) {
    const wrong = checker.call("crc32", [view(data)]).violation;
    if (wrong?.rule === "CK1") return { operation: "crc32", rule: "CK1", hint: wrong.hint };
  }
  return undefined;
}
