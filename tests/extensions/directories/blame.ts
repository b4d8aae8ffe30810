import type { Blame, ShortestTrace } from "../../../engine/judge/checker/blame.js";
import { callsBetween, type CallMove, type Move } from "../../../engine/judge/trace.js";
import { blameEarlierCall } from "../../part-one/blame.js";
import { movedPath } from "./paths.js";
import { LOOK_UP } from "./refusals.js";
import type { RuleId } from "./rules.js";
import { parentOf } from "./tree-format.js";

const SPARE_NAME = "Probe";

/** A move is not to blame for what also shows when the files are opened after it, by their new paths. */
export function blame(shortest: ShortestTrace): Blame<RuleId> | undefined {
  const moves = withDescriptorsLast(shortest.moves);
  const isSame = moves.every((move, index) => move === shortest.moves[index]);
  return (
    blameLookUp(shortest) ?? blameEarlierCall(!isSame && shortest.shows(moves) ? { ...shortest, moves } : shortest)
  );
}

/** A change in the wrong place is the look-up's fault if list and create both go astray in a directory of its paths. */
function blameLookUp({ moves, violation, replay }: ShortestTrace): Blame<RuleId> | undefined {
  const { kind, rule, operation } = violation;
  if (!["side-effect", "broken-disk", "wrong-file"].includes(kind) || !rule || !operation) return undefined;
  const last = moves.at(-1) as CallMove;
  const goesAstray = (directory: string): boolean => {
    const checker = replay(moves.slice(0, -1)).resume(last)?.checker;
    if (checker?.call("list", [directory.slice(0, -1)]).violation === undefined) return false;
    return checker.call("create", [directory + SPARE_NAME]).violation?.kind === "side-effect";
  };
  const directories = new Set(last.step.args.flatMap((path) => (typeof path === "string" ? parentOf(path) : [])));
  if (![...directories].some((directory) => directory.length > 1 && goesAstray(directory))) return undefined;
  return {
    operation,
    rule: rule as RuleId,
    topic: LOOK_UP,
    hint: "which directory does your look-up find for this path?",
  };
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
