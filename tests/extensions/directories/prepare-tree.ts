import type { Data } from "../../../engine/judge/data.js";
import { flatLayout } from "../../part-one/flat/flat-layout.js";
import type { Files, Layout } from "../../../engine/judge/layout.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { inspectTree } from "./inspect-tree.js";
import {
  lastNameOf,
  MASTER,
  NUMBER_OFFSET,
  parentOf,
  RECORD_SIZE,
  RECORDS_PER_DIRECTORY,
  type TreePlacement,
} from "./tree-format.js";

/** Shares no factor with the number of records, so stepping by it scatters the names and reaches every record. */
const STRIDE = 7;

export const treeLayout: Layout<TreePlacement> = { prepare: prepareTree, inspect: inspectTree };

/** Writes a tree. The directories on the way to a file need not be among `files`. */
export function prepareTree(disk: TestDisk, files: Files, placement: TreePlacement): void {
  const tree = withFillers(withParents(files), disk.entryCount, placement);
  const { numbersFrom = 1, at = {}, junkAfterNames = false } = placement;
  // Backwards and with gaps, so that a number says nothing about where its inode is.
  const numbers = new Map([...tree.keys()].reverse().map((path, index) => [path, numbersFrom + 2 * index]));
  const idOf = (path: string): string => (path === "/" ? MASTER : (path.endsWith("/") ? "d" : "f") + numbers.get(path));

  const children = new Map<string, [name: string, number: number][]>([...tree.keys()].map((path) => [path, []]));
  for (const [path, number] of numbers) {
    if (path !== "/") children.get(parentOf(path))?.push([lastNameOf(path).replace("/", ""), number]);
  }
  const inodes = [...tree].map(([path, data]) => [
    idOf(path),
    path.endsWith("/") ? directoryBlock(disk.blockSize, children.get(path) ?? [], placement) : data,
  ]);
  const entries = Object.entries(at).map(([path, index]) => [idOf(path), index]);
  flatLayout.prepare(disk, Object.fromEntries(inodes) as Files, { at: Object.fromEntries(entries), junkAfterNames });
}

function withParents(files: Files): Map<string, Data> {
  const tree = new Map<string, Data>([["/", ""]]);
  for (const [path, data] of Object.entries(files)) {
    for (const { index } of path.matchAll(/\//g)) tree.set(path.slice(0, index + 1), "");
    tree.set(path, data);
  }
  return tree;
}

function withFillers(tree: Map<string, Data>, inodeCount: number, placement: TreePlacement): Map<string, Data> {
  for (const [directory, free] of Object.entries(placement.freeRecords ?? {})) {
    const used = [...tree.keys()].filter((path) => path !== "/" && parentOf(path) === directory).length;
    for (let i = used; i < RECORDS_PER_DIRECTORY - free; i++) tree.set(`${directory}filler${i}`, "");
  }
  for (let i = 0, directory = "/"; tree.size < inodeCount - (placement.freeInodes ?? inodeCount); i++) {
    if (i % RECORDS_PER_DIRECTORY === 0) tree.set((directory += "fill/"), "");
    else tree.set(`${directory}filler${i}`, "");
  }
  return tree;
}

/** By default the last record is the last to be taken. Free records are full of left-overs. */
function directoryBlock(size: number, names: [string, number][], placement: TreePlacement): Uint8Array {
  const { firstRecord = STRIDE - 1, junkAfterNames = false } = placement;
  if (names.length > RECORDS_PER_DIRECTORY) throw new RangeError(`a directory cannot hold ${names.length} names`);
  const block = Buffer.alloc(size, "*old\0".padEnd(RECORD_SIZE, "\x01"), "latin1");
  block.fill("x", RECORDS_PER_DIRECTORY * RECORD_SIZE);
  names.forEach(([name, number], index) => {
    const offset = ((firstRecord + STRIDE * index) % RECORDS_PER_DIRECTORY) * RECORD_SIZE;
    block.write(`${name}\0`.padEnd(NUMBER_OFFSET, junkAfterNames ? "x*7" : "\0"), offset, "latin1");
    block.writeUInt32LE(number, offset + NUMBER_OFFSET);
  });
  return new Uint8Array(block);
}
