import { crc32 } from "node:zlib";
import type { Value } from "../../../engine/host/protocol.js";
import { CaseFailure, fail } from "../../../engine/judge/case-failure.js";
import { bytes, sameBytes } from "../../../engine/judge/data.js";
import { readEntries } from "../../../engine/judge/flat/read-entries.js";
import type { Reach } from "../../../engine/judge/mount.js";
import { show } from "../../../engine/judge/show.js";
import { Subject } from "../../../engine/judge/subject.js";
import { seededRandom } from "../../../engine/seeded-random.js";
import { CAPACITY, CRC_OFFSET, LENGTH_OFFSET, showCrc, SOUND } from "./trailer-layout.js";

/** The parts of a file's block. A flip in any but the unused bytes is damage. */
export type Field = "data" | "unused bytes" | "length" | "CRC";

/** A file system whose disk goes bad. Every create, write and copy that goes ahead must leave its file sound. */
export class ChecksumsSubject extends Subject {
  readonly #random = seededRandom(this.session.seed + this.disk.size);
  /** Flips since the last call, which a failure tells beside the next one. */
  readonly #flips: string[] = [];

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
    this.#flips.push(`bit ${chosen} of the ${field} of ${show(name)} has flipped`);
    return chosen;
  }

  override call(operation: string, args: Value[], reach?: Reach): Value {
    const index = this.session.steps.length;
    try {
      return super.call(operation, args, reach);
    } catch (thrown) {
      const outcome = this.session.steps[index]?.outcome;
      if (thrown instanceof CaseFailure && outcome?.kind === "refused" && outcome.code === "EIO") {
        thrown.hint ??= "is this file damaged right now, by its own bytes alone, and does this call mind if it is?";
      }
      throw thrown;
    } finally {
      const step = this.session.steps[index];
      if (step) step.note = [...this.#flips.splice(0), step.note].filter(Boolean).join("; ");
    }
  }

  override create(name: string): void {
    super.create(name);
    this.expectFile(name, "");
    this.#expectState(name, SOUND, "does an empty file have a trailer, and what was in its block before?");
  }

  override rename(from: string, to: string): void {
    const before = this.files.get(from);
    super.rename(from, to);
    this.expectFile(to, before?.data ?? "");
    this.#expectState(to, before?.attributes, "should a new name make any difference to the trailer?");
  }

  override copy(from: string, to: string): void {
    super.copy(from, to);
    this.expectFile(to, this.files.get(from)?.data ?? "");
    this.#expectState(to, SOUND, "which bytes of the block does a copy need, besides the data?");
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    super.write(fd, buffer, count);
    const hint = "after a write, are both fields of the trailer those of the whole file, and little-endian?";
    this.#expectState(this.descriptors.files.get(fd) ?? "", SOUND, hint);
    return count;
  }

  expectCrc(data: Uint8Array): void {
    const [original, expected] = [bytes(data), crc32(data)];
    const result = this.call("crc32", [data]);
    if (!sameBytes(original, data)) fail("wrong-buffer", "expected crc32 to leave its data alone, but it changed");
    if (result === expected) return;
    const reason = `expected crc32 to return ${expected} (${showCrc(expected)}), but it returned ${show(result)}`;
    const hint =
      typeof result === "number" && result >>> 0 === expected
        ? "is the result signed or unsigned?"
        : "how does the register start and end, what does a shift bring in at the top, and which bytes go in?";
    fail("wrong-result", reason, hint);
  }

  /** `scrub` must name just the files that are damaged now. */
  expectScrub(): void {
    const result = this.call("scrub", []);
    if (!Array.isArray(result) || !result.every((name) => typeof name === "string")) {
      fail("wrong-result", `expected scrub to return an array of names, but it returned ${show(result)}`);
    }
    const damaged = [...this.files].filter(([, file]) => file.attributes !== SOUND).map(([name]) => name);
    const missed = damaged.find((name) => !result.includes(name));
    if (missed === undefined && result.length === damaged.length) return;
    const hint =
      missed === undefined
        ? "do you name only files, each once, and judge each by its data and trailer alone?"
        : "do you check both the length and the CRC, of every file, as the disk is now?";
    fail("wrong-result", `expected scrub to name ${show(damaged)} in any order, but it returned ${show(result)}`, hint);
  }

  #expectState(name: string, expected: string | undefined, hint: string): void {
    const actual = this.files.get(name)?.attributes ?? "gone";
    if (actual !== expected) fail("wrong-file", `expected ${show(name)} to be ${expected}, but it is ${actual}`, hint);
  }
}

function spanOf(field: Field, size: number): [from: number, to: number] {
  if (field === "data") return [0, size];
  if (field === "unused bytes") return [size, CAPACITY];
  const offset = field === "length" ? LENGTH_OFFSET : CRC_OFFSET;
  return [offset, offset + 4];
}
