// The moves of part one's operations, for an extension to mix with its own.
import { noise } from "../../../tests/base-test.js";
import { OPERATIONS, type OperationName } from "../../../tests/part-one/operations.js";
import type { DrawMove, Walker } from "./walker.js";

/** Few, so that each is used again after the others have changed its file. */
const MOST_DESCRIPTORS = 4;
const BUFFER_SLACK = 2;
const OFFSETS = [...Array<never>(251).keys()];
const DATA = noise(20_000, 77);

/** Places in a file where a transfer is worth ending, by what they are. */
export type Edges = (position: number, walker: Walker) => Record<string, number>;

const NEXT_BLOCK_EDGE: Edges = (position, { fs: { disk } }) => ({
  "the block's end": (Math.floor(position / disk.blockSize) + 1) * disk.blockSize,
});

export const remount: DrawMove = ({ fs }) => ({ operation: "remount", args: [], make: () => fs.remount() });

/** Half of the time, a file that is open already. */
export const open: DrawMove = (walker) => {
  if (walker.fs.descriptors.files.size >= MOST_DESCRIPTORS) return undefined;
  const name = walker.pick([walker.descriptor()?.name, undefined]) ?? walker.oldName();
  // Without descriptors there is little else to explore, so this stays worth doing.
  return { operation: "open", args: [name], traits: [`${walker.fs.descriptors.files.size} open`] };
};

export const close = plainMove("close");

/** A read or a write that ends at an edge, or one byte to either side of it. */
export function transfer(operation: "read" | "write", edges: Edges = NEXT_BLOCK_EDGE): DrawMove {
  return (walker) => {
    const held = walker.descriptor();
    if (held === undefined) return undefined;
    const { fd, position, size, sizeAtOpen } = held;
    const places = { "its start": position, "a little on": position + 9, "the file's end": size };
    const oldEnd: Record<string, number> =
      sizeAtOpen < size && sizeAtOpen >= position ? { "the end at open": sizeAtOpen } : {};
    const [place, edge] = walker.pick(Object.entries({ ...places, ...oldEnd, ...edges(position, walker) }));
    const beyond = walker.pick([-1, 0, 0, 1]);
    const count = edge + beyond - position;
    const offset = walker.pick(OFFSETS);
    const most = operation === "read" ? size + 1 - position : DATA.length - offset - BUFFER_SLACK;
    if (count < 0 || count > most) return undefined;
    const start = position === 0 ? "from the start" : position >= size ? "from the end" : "from inside";
    const others = [...walker.fs.descriptors.files].filter(([other, name]) => other !== fd && name === held.name);
    const waiting = others.some(([other]) => walker.fs.descriptors.positions.get(other) === 0) ? ["another waits"] : [];
    const traits = [...waiting, start, `to ${place} + ${beyond}`, position + count > size ? "past the end" : "within"];
    return { operation, args: [fd, DATA.slice(offset, offset + count + BUFFER_SLACK), count], traits };
  };
}

/** Every operation but format, with reads and writes the most often. Any change to the list changes every walk. */
export function partOneMoves(edges?: Edges): DrawMove[] {
  const [read, write] = [transfer("read", edges), transfer("write", edges)];
  const onNames = (["create", "list", "remove", "rename", "copy"] as const).map(plainMove);
  return [...onNames, remount, open, open, close, read, read, write, write];
}

/** For an operation that takes only names and descriptors. Its record says which. */
function plainMove(operation: OperationName): DrawMove {
  const kinds = Object.values(OPERATIONS[operation].parameters);
  const hasBothNames = kinds.includes("old name") && kinds.includes("new name");
  return (walker) => {
    const args = kinds.map((kind) => {
      if (kind === "descriptor") return walker.descriptor()?.fd;
      return kind === "old name" ? walker.oldName() : walker.newName();
    });
    if (args.includes(undefined)) return undefined;
    if (!hasBothNames) return { operation, args };
    const isTaken = walker.fs.files.has(String(args[kinds.indexOf("new name")]));
    return { operation, args, traits: [isTaken ? "to a taken name" : "to a free name"] };
  };
}
