// Flags keep read and write from giving a second opinion, and often have to change before a mistake can show.
import type { Blame, ShortestTrace } from "../../../engine/judge/checker/blame.js";
import { callsBetween, isCall, type CallMove, type Move } from "../../../engine/judge/trace.js";
import { blameEarlierCall, blameState, isAboutPosition, withoutNaming } from "../../part-one/blame.js";
import { probeByRead } from "../../part-one/probes.js";
import { APPEND_ONLY, flagsIn } from "./flags-layout.js";
import { fileOf } from "./refusals.js";
import type { RuleId } from "./rules.js";

/** With more calls than this, shrinking has given up, and one that is left proves nothing. */
const MOST_SUSPECTS = 12;

const is = (move: Move, ...operations: string[]): boolean => isCall(move) && operations.includes(move.step.operation);

export function blameWithFlags(whole: ShortestTrace): Blame<RuleId> | undefined {
  const shortest = withoutNaming(whole);
  const { moves, violation } = shortest;
  const last = moves.findLast(isCall) as CallMove;
  const calls = callsBetween(moves);
  const sinceOpen = calls.slice(calls.findIndex((move) => is(move, "open")));
  const changes = sinceOpen.filter((move) => is(move, "setFlags"));
  const meetsFlags = changes.length > 0 || violation.topic === "D1" || flagsAt(shortest, last) > 0;
  if (last.step.descriptor === undefined || !meetsFlags) return blameEarlierCall(whole);
  if (calls.filter((move) => !is(move, "open")).length > MOST_SUSPECTS) return undefined;

  const needsChange = changes.length > 0 && !shortest.shows(withChangesFirst(moves, changes));
  const isStale = needsChange && missesFlags(shortest, last);
  // A close may only have left the gap at which setFlags stops.
  const culprit = sinceOpen.findLast(
    (move) => move.step.outcome?.kind === "refused" || is(move, "format", "rename") || (is(move, "close") && !isStale),
  );
  if (culprit !== undefined) return blameState(culprit, last, violation);
  if (!needsChange) return undefined;
  if (isStale) return blameOldFlags(last);
  return blameAcrossChange(
    shortest,
    sinceOpen.findLast((move) => is(move, "read", "write")),
    last,
  );
}

/** The mistake shows only when flags change while the file is open. `mover` is an earlier read or write that it needs. */
function blameAcrossChange(
  shortest: ShortestTrace,
  mover: CallMove | undefined,
  last: CallMove,
): Blame<RuleId> | undefined {
  const isAppend = (move: CallMove): boolean => is(move, "write") && (flagsAt(shortest, move) & APPEND_ONLY) !== 0;
  if (isAboutPosition(shortest.violation) && !isAppend(last)) {
    if (mover && isAppend(mover))
      return { operation: "write", rule: "PE14", hint: "where does this append leave the position?" };
    const probed = probeByRead(shortest, shortest.moves.slice(0, -1), last);
    if (probed && isAboutPosition(probed))
      return { operation: "setFlags", rule: "PE16", hint: "what does setFlags do to descriptors that are open?" };
  }
  if (mover === undefined) return blameOldFlags(last);
  const asWrite: CallMove = { ...mover, step: { ...mover.step, operation: "write" } };
  if (!is(mover, "read") || shortest.shows(shortest.moves.map((move) => (move === mover ? asWrite : move))))
    return undefined;
  return { operation: "read", rule: "R3", hint: "does everything that keeps a position learn of a read?" };
}

function blameOldFlags({ step: { operation } }: CallMove): Blame<RuleId> {
  return { operation, rule: "PE15", hint: "when does your code look at the file's flags?" };
}

/** A read and a write of no bytes show which flags the descriptor of `last` goes by. */
function missesFlags({ moves, replay }: ShortestTrace, last: CallMove): boolean {
  const resumed = replay(moves.slice(0, -1)).resume(last);
  return ["read", "write"].some(
    (operation) => resumed?.checker.call(operation, [resumed.args[0], new Uint8Array(), 0]).violation?.topic === "PE10",
  );
}

function withChangesFirst(moves: readonly Move[], changes: readonly Move[]): Move[] {
  const others = moves.filter((move) => !changes.includes(move));
  return others.toSpliced(
    others.findIndex((move) => is(move, "open")),
    0,
    ...changes,
  );
}

/** The flags that the file of a call has just before it. */
function flagsAt({ moves, replay }: ShortestTrace, move: CallMove): number {
  const resumed = replay(moves.slice(0, moves.indexOf(move))).resume(move);
  if (resumed === undefined) return 0;
  const { checker, args } = resumed;
  return flagsIn(checker.files, fileOf({ args, descriptors: checker.descriptors }));
}
