import type { Subject } from "../../../../tests/part-one/subject.js";
import type { DiskThreads } from "../../../../tests/extensions/threads/disk-test.js";
import { A, B, task } from "../../../../tests/extensions/threads/threads.js";
import { partOneMoves, remount } from "../../walk/moves.js";
import { Walker, type DrawMove } from "../../walk/walker.js";

const CALLS = 120;

/** Two threads explore one disk, each with descriptors of its own, and part one's model judges every call. */
export function walkByTurns(threads: DiskThreads, names: readonly string[]): void {
  const { checker, disk } = threads;
  const walkerOf = (id: number, other: number): Walker => {
    const fs: Pick<Subject, "files" | "descriptors" | "disk" | "attempt"> = {
      get files() {
        return checker.files;
      },
      descriptors: checker.descriptorsOf(id),
      disk,
      attempt: (operation, args) => void threads.run(id, { ...task(operation, ...args), isUpToModel: true }),
    };
    // A program must not take away a file that another thread has open.
    const considerate =
      (draw: DrawMove): DrawMove =>
      (walker) => {
        const move = draw(walker);
        const isTheirs = [...checker.descriptorsOf(other).files.values()].some((name) => name === move?.args[0]);
        return isTheirs && (move?.operation === "remove" || move?.operation === "rename") ? undefined : move;
      };
    const moves = partOneMoves().filter((move) => move !== remount);
    return new Walker(fs as Subject, { seed: 1 + id, calls: CALLS / 2, names, moves: moves.map(considerate) });
  };
  const walkers = [walkerOf(A, B), walkerOf(B, A)];
  for (let made = 0; made < CALLS; made++) walkers[Math.floor(made / 3) % walkers.length]?.step();
}
