import type { Value } from "../../host/protocol.js";
import { failureOf, type CaseFailure } from "../case-failure.js";
import type { Replay } from "../checker/blame.js";
import { CallChecker, CONSTRUCTOR, optionsOf } from "../checker/call-checker.js";
import type { CheckedStep } from "../checker/rule-log.js";
import { join, view } from "../data.js";
import type { Session } from "../session.js";
import type { Step } from "../step.js";
import { callsBetween, type CallMove, type Move } from "../trace.js";

/** `shrink` gives up after this many replays, or this many moves in all. */
const MOST_REPLAYS = 120;
const MOST_MOVES = 12_000;

/** Starts the session afresh, and plays `moves` under the checker, up to the first violation that `matters`. */
export function replay(session: Session, moves: readonly Move[], matters: (violation: CaseFailure) => boolean): Replay {
  session.trace = undefined;
  session.restart();
  const checkers = new Map<number, CallChecker>();
  /** What `open` returned in this replay, by the disk and the variable that it had in the case: "0 fd". */
  const descriptors = new Map<string, Value>();

  const resume: Replay["resume"] = ({ disk, step }) => {
    const [checker, key] = [checkers.get(disk), `${disk} ${step.descriptor}`];
    if (!checker?.isMounted || (step.descriptor && !descriptors.has(key))) return undefined;
    const args = step.args.map((arg, index) =>
      index === 0 && step.descriptor ? descriptors.get(key) : copyOf(arg, step),
    );
    return { checker, args };
  };
  const makeCall = (move: CallMove): CheckedStep | undefined => {
    const { disk, step, changeable } = move;
    if (step.operation === CONSTRUCTOR) return checkers.get(disk)?.construct();
    const resumed = resume(move);
    const checked = resumed?.checker.call(step.operation, resumed.args, changeable);
    const outcome = checked?.step.outcome;
    if (step.result && outcome?.kind === "returned") descriptors.set(`${disk} ${step.result}`, outcome.value);
    return checked;
  };

  const played: Move[] = [];
  let violation: CaseFailure | undefined;
  // With calls left out, a later set-up may fail. That ends the replay, and is no violation.
  failureOf(() => {
    for (const move of moves) {
      const checked = move.kind === "call" ? makeCall(move) : setUp(session, checkers, move);
      if (move.kind !== "call") played.push(move);
      else if (checked) played.push({ ...move, step: { ...move.step, outcome: checked.step.outcome } });
      violation = checked?.violation && matters(checked.violation) ? checked.violation : undefined;
      if (violation) return;
    }
  });
  return { moves: played, steps: session.steps, violation, resume };
}

function setUp(session: Session, checkers: Map<number, CallChecker>, move: Exclude<Move, CallMove>): undefined {
  const disk = "disk" in move ? session.disks[move.disk] : undefined;
  if (move.kind === "add-disk") session.addDisk(move.shape);
  else if (move.kind === "write") disk?.write(move.offset, move.bytes);
  else if (move.kind === "note") checkers.get(move.disk)?.note(move.text);
  else if (move.kind === "drive") {
    session.drive(move.step.operation, ...move.step.args);
    Object.assign(session.steps.at(-1) ?? {}, { quiet: move.step.quiet });
  } else if (disk !== undefined) checkers.set(move.disk, new CallChecker(session, disk, optionsOf(move)));
}

function copyOf(arg: Value, { view: place }: Step): Value {
  if (!(arg instanceof Uint8Array)) return arg;
  if (place === undefined) return arg.slice();
  return place === "middle" ? view(arg) : join(arg, "\0").subarray(0, -1);
}

/**
 * Tries the moves without all their calls, then without each half, each quarter and so on. It keeps every cut after
 * which `attempt` still shows the violation.
 */
export function shrink(start: Replay, attempt: (moves: Move[]) => Replay | undefined): Replay {
  let best = start;
  let [replays, movesPlayed] = [0, 0];
  const spareCalls = (): Move[][] => spareActs(best.moves);
  for (let length = spareCalls().length; length > 0; length = length === 1 ? 0 : Math.ceil(length / 2)) {
    // From the end, so that a call goes before the one that made its file or descriptor.
    for (let end = spareCalls().length; end > 0; end = Math.min(end - length, spareCalls().length)) {
      if (replays++ >= MOST_REPLAYS || (movesPlayed += best.moves.length) > MOST_MOVES) return best;
      const left = new Set(
        spareCalls()
          .slice(Math.max(end - length, 0), end)
          .flat(),
      );
      best = attempt(best.moves.filter((move) => !left.has(move))) ?? best;
    }
  }
  return best;
}

/** The calls that may be left out, and the writes to a disk that come with a note, such as a flipped bit. */
function spareActs(moves: readonly Move[]): Move[][] {
  const calls = new Set<Move>(callsBetween(moves));
  return moves.flatMap((move, index): Move[][] => {
    const next = moves[index + 1];
    if (move.kind === "write" && next?.kind === "note") return [[move, next]];
    return calls.has(move) ? [[move]] : [];
  });
}
