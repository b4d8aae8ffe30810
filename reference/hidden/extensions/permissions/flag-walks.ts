import { noise } from "../../../../tests/base-test.js";
import { flagsIn, LETTERS } from "../../../../tests/extensions/permissions/flags-layout.js";
import type { PermissionsSubject } from "../../../../tests/extensions/permissions/permissions-subject.js";
import { partOneMoves, transfer, type Edges } from "../../walk/moves.js";
import { walk, type DrawMove } from "../../walk/walker.js";

/** The count of an append is measured from the file's end, wherever the position is. */
const EDGES: Edges = (position, walker) => ({
  "the block's end": walker.fs.disk.blockSize,
  "the room that is left": position + walker.fs.disk.blockSize - (walker.descriptor()?.size ?? 0),
});

/** Half of the time it clears them, which lets later calls show what happened under them. */
const setFlags: DrawMove = (walker) => {
  const name = walker.descriptor()?.name ?? walker.oldName();
  const flags = walker.pick([0, walker.pick([...LETTERS.keys()])]);
  if (flags === flagsIn(walker.fs.files, name)) return undefined;
  return { operation: "setFlags", args: [name, flags], traits: [`to ${LETTERS[flags]}`] };
};

const getFlags: DrawMove = (walker) => ({ operation: "getFlags", args: [walker.oldName()] });

const listAll: DrawMove = () => ({ operation: "listAll", args: [] });

/** Every operation, on files of these names. */
export function walkOperations(fs: PermissionsSubject, names: readonly string[]): void {
  const moves = [...partOneMoves(EDGES), setFlags, setFlags, setFlags, getFlags, listAll];
  walk(fs, { seed: 1, calls: 90, names, moves });
}

/** Three descriptors of one file take turns, and go on while its flags change. Then each has to show what it believes. */
export function walkDescriptors(fs: PermissionsSubject, name: string, seed: number): void {
  const flags = flagsIn(fs.files, name);
  const [closed, ...others] = [fs.open(name), fs.open(name), fs.open(name)];
  for (const fd of others) fs.attempt("read", [fd, new Uint8Array(1), 1]);
  for (const fd of [...others, ...others, ...others]) fs.attempt("write", [fd, noise(2, seed), 2]);
  const moves = [transfer("read", EDGES), transfer("write", EDGES), transfer("write", EDGES), setFlags];
  walk(fs, { seed, calls: 12, names: [name], moves });
  fs.setFlags(name, flags);
  fs.close(closed);
  fs.setFlags(name, 0);
  fs.rename(name, "moved");
  for (const fd of others) {
    fs.attempt("read", [fd, new Uint8Array(1), 1]);
    fs.attempt("write", [fd, noise(1, seed), 1]);
  }
}
