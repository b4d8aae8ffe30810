import type { Blame } from "../../../engine/judge/checker/model.js";
import type { Evidence } from "../../../engine/judge/findings/replay.js";
import { callsBetween, type CallMove, type Move } from "../../../engine/judge/findings/trace.js";
import { blameEarlierCall } from "../../../engine/judge/part-one/blame.js";
import { blameStaleDescriptor } from "../../../engine/judge/part-one/stale-descriptor.js";
import { movedPath } from "./paths.js";

/** A move is not to blame for what also shows when the files are opened after it, by their new paths. */
export function blame(evidence: Evidence): Blame | undefined {
  const moves = withDescriptorsLast(evidence.moves);
  const isSame = moves.every((move, index) => move === evidence.moves[index]);
  return (
    blameEarlierCall(!isSame && evidence.shows(moves) ? { ...evidence, moves } : evidence) ??
    blameStaleDescriptor(evidence)
  );
}

function withDescriptorsLast(moves: readonly Move[]): Move[] {
  const calls = callsBetween(moves);
  const late: Move[] = calls.filter(({ step }) => step.result ?? step.descriptor);
  const reopened = calls.flatMap((call, index) => (late.includes(call) ? [afterMoves(call, calls.slice(index))] : []));
  return [...moves.slice(0, -1).filter((move) => !late.includes(move)), ...reopened, ...moves.slice(-1)];
}

function afterMoves(call: CallMove, later: readonly CallMove[]): CallMove {
  const [path] = call.step.args;
  const renames = later.filter(({ step }) => step.operation === "rename" && step.outcome?.kind === "returned");
  if (typeof path !== "string" || renames.length === 0) return call;
  const moved = renames.reduce((at, { step: { args } }) => movedPath(at, String(args[0]), String(args[1])), path);
  return { ...call, step: { ...call.step, args: [moved] } };
}
