import { noise } from "../../../../tests/base-test.js";
import { countFree } from "../../../../tests/extensions/fat/fat-format.js";
import { BLOCK, FatTest } from "../../../../tests/extensions/fat/fat-test.js";
import { partOneMoves, type Edges } from "../../walk/moves.js";
import { walk, WALK_TIME_FACTOR, type DrawMove } from "../../walk/walker.js";

const FILES = { atlas: noise(BLOCK + 30, 61), index: noise(BLOCK, 62), blank: "" };
const NAMES = [...Object.keys(FILES), "globe"];

const blockEdges: Edges = (position) => {
  const next = (Math.floor(position / BLOCK) + 1) * BLOCK;
  return { "the block's end": next, "the next block's end": next + BLOCK };
};

const freeBlocks: DrawMove = () => ({ operation: "freeBlocks", args: [] });

export class WalkTest extends FatTest {
  readonly name = "fat-space";
  override readonly timeFactor = WALK_TIME_FACTOR;

  protected define(): void {
    const moves = [...partOneMoves(blockEdges), freeBlocks];

    this.case("the rules hold wherever block edges, descriptors and operations meet", "smallest", () => {
      walk(this.mount(FILES), { seed: 1, calls: 200, names: NAMES, moves });
    });

    this.case("the rules hold while the last few free blocks come and go", "smallest", () => {
      const fs = this.mount(FILES, { onlyFreeBlocks: [-1, 4] });
      const traitsOf = (): string[] => [`${Math.min(countFree(fs.disk), 2)} free`];
      walk(fs, { seed: 2, calls: 180, names: NAMES, moves, traitsOf });
    });
  }
}
