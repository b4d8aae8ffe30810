import { noise } from "../../../../tests/base-test.js";
import type { TransferSubject } from "../../../../tests/extensions/transfer/transfer-subject.js";
import type { TransferPlacement } from "../../../../tests/extensions/transfer/transfer-test.js";
import { partOneMoves } from "../../walk/moves.js";
import { walk, type DrawMove } from "../../walk/walker.js";

const NAMES = ["a", "ab", "b", "fifteenLetters1"];
const SOURCES = ["empty", "byte", "almost", "whole", "over"];

export const usage: DrawMove = ({ fs }) => ({
  operation: "usage",
  args: [],
  traits: [`${fs.descriptors.files.size} open`],
});

/** A slow host with a file at each edge of a block, and a disk that soon fills. */
export function placeForWalk(blockSize: number): TransferPlacement {
  const sizes = [0, 1, blockSize - 1, blockSize, blockSize + 1];
  const host = Object.fromEntries(SOURCES.map((name, index) => [`/scratch/${name}`, noise(sizes[index] ?? 0, index)]));
  return { host, hostPace: Math.ceil(blockSize / 3), hostRoom: 5 * blockSize, onlyFree: [1, -2, -1] };
}

/** Transfers among part one's operations, on a file system that was mounted with `placeForWalk`. */
export function walkTransfers(fs: TransferSubject, seed: number, moreMoves: readonly DrawMove[] = []): void {
  let paths = 0;
  const importFile: DrawMove = (walker) => {
    const [source, name] = [walker.pick(SOURCES), walker.newName()];
    const isFull = fs.files.size === fs.disk.entryCount;
    const traits = [
      source,
      fs.files.has(name) ? "taken" : "free",
      isFull ? "full" : "room",
      `${fs.descriptors.files.size} open`,
    ];
    return { operation: "importFile", args: [`/scratch/${source}`, name], traits };
  };
  const exportFile: DrawMove = (walker) => {
    const target = walker.pick(["out", "out", "out", "empty"]);
    const path = `/scratch/${target}${target === "out" ? paths++ : ""}`;
    return { operation: "exportFile", args: [walker.descriptor()?.name ?? walker.oldName(), path], traits: [target] };
  };
  const moves = [...partOneMoves(), importFile, importFile, exportFile, exportFile, exportFile, ...moreMoves];
  // First a file that is open three times, and that each descriptor in turn makes longer.
  fs.importFile("/scratch/byte", "a");
  const descriptors = [fs.open("a"), fs.open("a"), fs.open("a")];
  for (const [round, fd] of [...descriptors, ...descriptors.toReversed()].entries()) {
    fs.writeAll(fd, noise(3 ** round, seed));
    fs.exportFile("a", `/scratch/round${round}`);
  }
  for (const fd of descriptors) fs.close(fd);
  walk(fs, { seed, calls: 80, names: NAMES, moves });
}
