// The moves of part one's operations, for an extension to mix with its own.
import { noise } from "../../../tests/base-test.js";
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

const create: DrawMove = (walker) => ({ operation: "create", args: [walker.newName()] });

const list: DrawMove = () => ({ operation: "list", args: [] });

const remove: DrawMove = (walker) => ({ operation: "remove", args: [walker.oldName()] });

const rename = fromOldToNew("rename");

const copy = fromOldToNew("copy");

export const remount: DrawMove = ({ fs }) => ({ operation: "remount", args: [], make: () => fs.remount() });

/** Half of the time, a file that is open already. */
export const open: DrawMove = (walker) => {
  if (walker.fs.descriptors.files.size >= MOST_DESCRIPTORS) return undefined;
  const name = walker.pick([walker.descriptor()?.name, undefined]) ?? walker.oldName();
  // Without descriptors there is little else to explore, so this stays worth doing.
  return { operation: "open", args: [name], traits: [`${walker.fs.descriptors.files.size} open`] };
};

export const close: DrawMove = (walker) => {
  const held = walker.descriptor();
  return held && { operation: "close", args: [held.fd] };
};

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

/** Every operation but format, with reads and writes the most often. */
export function partOneMoves(edges?: Edges): DrawMove[] {
  const [read, write] = [transfer("read", edges), transfer("write", edges)];
  return [create, list, remove, rename, copy, remount, open, open, close, read, read, write, write];
}

function fromOldToNew(operation: string): DrawMove {
  return (walker) => {
    const [from, to] = [walker.oldName(), walker.newName()];
    return { operation, args: [from, to], traits: [walker.fs.files.has(to) ? "to a taken name" : "to a free name"] };
  };
}
