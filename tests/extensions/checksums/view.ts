import { crc32 } from "node:zlib";
import type { Value } from "../../../engine/host/protocol.js";
import { failureOf } from "../../../engine/judge/case-failure.js";
import { blockOf, readEntries } from "../../part-one/flat/read-entries.js";
import { countOf, hex, show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, UsageError, type Panel, type View } from "../../../engine/view.js";
import { CAPACITY, CRC_OFFSET, LENGTH_OFFSET, showCrc, SOUND } from "./trailer-layout.js";

export const VIEW: View = {
  commands: {
    crc32: { usage: "<data>", summary: "show what your crc32 returns", types: ["bytes"] },
    scrub: { usage: "", summary: "show which files your scrub finds damaged" },
    flip: {
      usage: "<name> [byte] [bit]",
      summary: "flip a bit of a file's block; the byte may also be length or crc",
      types: ["text", asByte, "number"],
      run: ({ disk }, name, byte = 0, bit = 0) => flip(disk, name, Number(byte), Number(bit)),
    },
  },
  panels: {
    trailers: { title: "Trailers", summary: "show each trailer, and what it should be", draw: ofDisk(drawTrailers) },
  },
  check(files) {
    const damaged = [...files].filter(([, { attributes }]) => attributes !== SOUND);
    return { damage: damaged.map(([name, { attributes }]) => `${show(name)} is ${attributes}`) };
  },
};

function asByte(word: string): number {
  return word === "length" ? LENGTH_OFFSET : word.toLowerCase() === "crc" ? CRC_OFFSET : Number(word);
}

function flip(disk: TestDisk, name: Value, byte: number, bit: number): string[] {
  const isBelow = (value: number, limit: number): boolean => Number.isInteger(value) && value >= 0 && value < limit;
  if (!isBelow(byte, disk.blockSize)) {
    throw new UsageError(`The byte must be length, crc, or a whole number from 0 to ${disk.blockSize - 1}.`);
  }
  if (!isBelow(bit, 8)) throw new UsageError("The bit must be a whole number from 0 to 7.");
  const { start, size } = entryNamed(disk, name);
  const before = disk.read(start + byte, 1).slice();
  const after = before.map((value) => value ^ (1 << bit));
  disk.write(start + byte, after);
  const field = byte >= CRC_OFFSET ? "CRC" : byte >= LENGTH_OFFSET ? "length" : byte < size ? "data" : "unused bytes";
  return [`Byte ${byte}, in the ${field} of ${show(name)}, went from ${hex(before)} to ${hex(after)}.`];
}

function entryNamed(disk: TestDisk, name: Value): { start: number; size: number } {
  const failure = failureOf(() => readEntries(disk).map((entry) => blockOf(disk, entry)));
  if (failure) throw new UsageError("The directory is inconsistent. Type check to see how.");
  const entry = readEntries(disk).find((one) => one.name === name);
  if (entry === undefined) throw new UsageError(`There is no file ${show(name)}. Type dir to see them.`);
  return entry;
}

function drawTrailers(disk: TestDisk): Panel {
  const rows = readEntries(disk).map((entry) => {
    const block = Buffer.from(disk.read(disk.blockStart(blockOf(disk, entry)), disk.blockSize));
    const [length, stored] = [block.readUInt32LE(LENGTH_OFFSET), block.readUInt32LE(CRC_OFFSET)];
    const due = crc32(block.subarray(0, Math.min(entry.size, CAPACITY)));
    const faults = [length !== entry.size && "the length is not the size", stored !== due && "the CRCs differ"];
    const problem = faults.filter(Boolean).join(", and ") || undefined;
    return { cells: [entry.name, entry.size, length, showCrc(stored), showCrc(due)], problem };
  });
  const remark = `${rows.filter(({ problem }) => problem).length} of ${countOf(rows.length, "file")} damaged`;
  return { remark, columns: ["file", "size", "stored length", "stored CRC", "CRC of the data"], rows };
}
