import { noise } from "../../../../tests/base-test.js";
import type { ChecksumsSubject } from "../../../../tests/extensions/checksums/checksums-subject.js";
import { CAPACITY, ChecksumsTest, FIELDS } from "../../../../tests/extensions/checksums/checksums-test.js";
import { isDamaged, trailedFile } from "../../../../tests/extensions/checksums/trailer-layout.js";
import { partOneMoves, type Edges } from "../../walk/moves.js";
import { Coverage, walk, WALK_TIME_FACTOR, type DrawMove } from "../../walk/walker.js";

const FILES = { ledger: noise(30, 61), full: noise(CAPACITY, 62), blank: "" };
const NAMES = [...Object.keys(FILES), "spare"];
const ROUNDS = 8;

const trailerEdge: Edges = () => ({ "the trailer": CAPACITY });

const scrub: DrawMove = () => ({ operation: "scrub", args: [] });

export class WalkTest extends ChecksumsTest {
  readonly name = "checksums-overwrite";
  override readonly timeFactor = WALK_TIME_FACTOR;

  protected define(): void {
    this.case("the rules hold wherever damage, sizes, descriptors and operations meet", "smallest", () => {
      // Files never shrink, so a long walk would soon have only full ones.
      const coverage = new Coverage();
      for (let round = 0; round < ROUNDS; round++) {
        const fs = this.mount(FILES);
        for (let count = 0; count < 3; count++) fs.open(round % 2 === 0 ? "ledger" : "blank");
        const moves = [...partOneMoves(trailerEdge), scrub, flipOrMend(fs), flipOrMend(fs)];
        const traitsOf = (name: string): string[] => [damageOf(fs, name) ?? "sound"];
        walk(fs, { seed: 100 + round, calls: 45, names: NAMES, moves, traitsOf, coverage });
      }
    });
  }
}

/** A file has one flipped bit at most, so that it is sound about as often as not. */
function flipOrMend(fs: ChecksumsSubject): DrawMove {
  return (walker) => {
    const held = walker.descriptor();
    const name = held?.name ?? walker.oldName();
    const field = damageOf(fs, name) ?? walker.pick(FIELDS);
    const size = fs.files.get(name)?.data.length;
    if (size === undefined || (size === 0 && field === "data")) return undefined;
    const isOutdated = held?.position === 0 && held.size > held.sizeAtOpen;
    const traits = [field, ...(isOutdated ? ["grown since open"] : [])];
    return { operation: "flip", args: [name], traits, make: () => fs.flip(name, field, 0) };
  };
}

/** The field whose first bit has flipped. */
function damageOf(fs: ChecksumsSubject, name: string): (typeof FIELDS)[number] | undefined {
  const file = trailedFile(fs.files, name);
  if (file === undefined || !isDamaged(file)) return undefined;
  if (file.stored.length !== file.due.length) return "length";
  return (file.stored.crc ^ file.due.crc) === 1 ? "CRC" : "data";
}
