import { ENTRY_SIZE, NAME_FIELD_SIZE, SIZE_OFFSET, START_OFFSET } from "../../../skeleton/base/index.js";
import { fail } from "../../../engine/judge/case-failure.js";
import { show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";

const STAR = 0x2a;

/** No case makes this many files, and looking into millions would stall the grader. */
const MOST_FILES = 20_000;

/** Directories of thousands of files are slow to decode, and most solutions leave the very same few. */
const CROWDED: { raw: Buffer; entries: UsedEntry[] }[] = [];
const CROWD = 1000;
const MOST_CROWDED = 48;

/** An entry that is in use. */
export interface UsedEntry {
  readonly index: number;
  readonly name: string;
  readonly size: number;
  readonly start: number;
}

/** The entries that are not marked free, as their bytes stand. Fails the case on a bad or repeated name. */
export function readEntries(disk: TestDisk): UsedEntry[] {
  const image = disk.read(0, disk.entryCount * ENTRY_SIZE);
  const raw = Buffer.from(image.buffer, image.byteOffset, image.length);
  const known = raw.length > CROWD * ENTRY_SIZE ? CROWDED.find((one) => one.raw.equals(raw)) : undefined;
  if (known !== undefined) return [...known.entries];

  const entries = decodeEntries(disk, raw);
  if (entries.length > CROWD && CROWDED.length < MOST_CROWDED) CROWDED.push({ raw: Buffer.from(raw), entries });
  return [...entries];
}

function decodeEntries(disk: TestDisk, raw: Buffer): UsedEntry[] {
  const entries = new Map<string, UsedEntry>();
  for (let index = 0, offset = 0; offset < raw.length; index++, offset += ENTRY_SIZE) {
    if (raw[offset] === STAR) continue;
    let end = offset;
    while (end < offset + NAME_FIELD_SIZE && isLetterOrDigit(raw[end] ?? 0)) end++;
    if (end === offset || end === offset + NAME_FIELD_SIZE || raw[end] !== 0) failOnName(disk, raw, index);

    const name = raw.toString("latin1", offset, end);
    const twin = entries.get(name);
    if (twin) fail("broken-disk", `entries ${twin.index} and ${index} are both named ${show(name)}`);
    const [size, start] = [raw.readUInt32LE(offset + SIZE_OFFSET), raw.readUInt32LE(offset + START_OFFSET)];
    entries.set(name, { index, name, size, start });
    if (entries.size > MOST_FILES) fail("side-effect", `more than ${MOST_FILES} files appeared`);
  }
  return [...entries.values()];
}

/** The number of the block that an entry's `start` points at. Fails the case if it points at none. */
export function blockOf(disk: TestDisk, { name, start }: UsedEntry): number {
  const block = (start - disk.blockStart(0)) / disk.blockSize;
  if (Number.isInteger(block) && block >= 0 && block < disk.entryCount) return block;
  return fail(
    "broken-disk",
    `the start of ${show(name)} is ${start}, but blocks start at ${disk.blockStart(0)}, ${disk.blockStart(1)} and so on`,
    start < disk.entryCount ? "is start a byte offset or a block number?" : undefined,
  );
}

function isLetterOrDigit(byte: number): boolean {
  const lowered = byte | 0x20;
  return (lowered >= 0x61 && lowered <= 0x7a) || (byte >= 0x30 && byte <= 0x39);
}

function failOnName(disk: TestDisk, raw: Buffer, index: number): never {
  const field = raw.subarray(index * ENTRY_SIZE, index * ENTRY_SIZE + NAME_FIELD_SIZE);
  const shown = field[0] === 0 ? "is empty" : `field holds ${show(field.toString("latin1").replace(/\0+$/, ""))}`;
  const reason = `entry ${index} (of 0 to ${disk.entryCount - 1}) is neither free nor a file: its name ${shown}`;
  if (field[0] === 0) return fail("broken-disk", reason, "what marks an entry as free?");
  const runsOn = /^[A-Za-z0-9]{2,}[* ]+\0*$|^[A-Za-z0-9]+$/.test(field.toString("latin1"));
  return fail("broken-disk", reason, runsOn ? "what ends a name in its field?" : undefined);
}
