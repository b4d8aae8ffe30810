import { fail } from "../../../engine/judge/case-failure.js";
import { readEntries } from "../../part-one/flat/read-entries.js";
import { show } from "../../../engine/judge/show.js";
import { Subject } from "../../part-one/subject.js";
import { seededRandom } from "../../../engine/seeded-random.js";
import { CAPACITY, CRC_OFFSET, LENGTH_OFFSET } from "./trailer-layout.js";

/** The parts of a file's block. A flip in any but the unused bytes is damage. */
export type Field = "data" | "unused bytes" | "length" | "CRC";

/** A file system whose disk goes bad. */
export class ChecksumsSubject extends Subject {
  readonly #random = seededRandom(this.session.seed + this.disk.size);

  /** Flips a bit of a file's block, drawn from the seed unless it is given. Returns the bit, to flip it back with. */
  flip(name: string, field: Field, bit?: number): number {
    const entry = readEntries(this.disk).find((file) => file.name === name);
    if (entry === undefined) fail("wrong-file", `expected a file ${show(name)} on the disk, but there is none`);
    const [from, to] = spanOf(field, entry.size);
    const chosen = bit ?? Math.floor(this.#random() * 8 * (to - from));
    const offset = entry.start + from + Math.floor(chosen / 8);
    this.disk.write(
      offset,
      this.disk.read(offset, 1).map((byte) => byte ^ (1 << (chosen % 8))),
    );
    this.note(`bit ${chosen} of the ${field} of ${show(name)} has flipped`);
    return chosen;
  }

  expectCrc(data: Uint8Array): void {
    this.call("crc32", [data]);
    this.expectRulesKept();
  }

  /** `scrub` must name just the files that are damaged now. */
  expectScrub(): void {
    this.call("scrub", []);
    this.expectRulesKept();
  }
}

function spanOf(field: Field, size: number): [from: number, to: number] {
  if (field === "data") return [0, size];
  if (field === "unused bytes") return [size, CAPACITY];
  const offset = field === "length" ? LENGTH_OFFSET : CRC_OFFSET;
  return [offset, offset + 4];
}
