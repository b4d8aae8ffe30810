// An entry is free if its name starts with the mark. Code that compares the whole name goes wrong in several operations.
import type { Blame, ShortestTrace } from "../../engine/judge/checker/blame.js";
import { isCall, type CallMove, type Move } from "../../engine/judge/trace.js";
import { ENTRY_SIZE, FREE_MARK, NAME_FIELD_SIZE } from "../../skeleton/base/index.js";
import type { RuleId } from "./rules.js";

const SEARCHES = ["create", "copy", "list"];

/** The call is right when every free entry is named "*", and wrong again when they are named "*x". */
export function blameFreeMark(shortest: ShortestTrace): Blame<RuleId> | undefined {
  const { moves, violation, replay, shows } = shortest;
  const last = moves.findLast(isCall) as CallMove;
  const { operation } = last.step;
  // A new name that lacks its NUL also depends on what the free entry held.
  if (!SEARCHES.includes(operation) || violation.kind === "broken-disk" || violation.rule === undefined)
    return undefined;
  const earlier = moves.slice(0, moves.indexOf(last));
  const disk = replay(earlier).resume(last)?.checker.disk;
  if (disk === undefined) return undefined;
  const directory: Move = {
    kind: "write",
    disk: last.disk,
    offset: 0,
    bytes: disk.read(0, disk.entryCount * ENTRY_SIZE).slice(),
  };
  // The prepared directory too, for code that looks at it once, as it mounts.
  const named = (name: string): Move[] => [...earlier, directory, last].map((move) => withFreeName(move, name));
  const bare = replay(named(FREE_MARK));
  if (bare.violation || bare.moves.length <= moves.length || !shows(named(`${FREE_MARK}x`))) return undefined;
  const hint = `is a free entry's whole name "${FREE_MARK}", or only its first character?`;
  return { operation, rule: violation.rule as RuleId, topic: "free-mark", hint };
}

function withFreeName(move: Move, name: string): Move {
  if (move.kind !== "write" || move.offset !== 0) return move;
  const field = Uint8Array.from(name.padEnd(NAME_FIELD_SIZE, "\0"), (character) => character.charCodeAt(0));
  const bytes = move.bytes.slice();
  for (let offset = 0; offset + ENTRY_SIZE <= bytes.length; offset += ENTRY_SIZE) {
    if (bytes[offset] === field[0]) bytes.set(field, offset);
  }
  return { ...move, bytes };
}
