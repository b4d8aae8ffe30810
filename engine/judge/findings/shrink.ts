import type { Replay } from "./replay.js";
import { callsBetween, type Move } from "./trace.js";

const MOST_REPLAYS = 120;
const MOST_MOVES = 12_000;

/** Leaves out runs of calls, long ones first, for as long as `attempt` still shows the breach. */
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
