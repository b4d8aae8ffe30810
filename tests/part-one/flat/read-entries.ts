import { ENTRY_SIZE, NAME_FIELD_SIZE, SIZE_OFFSET, START_OFFSET } from "../../../skeleton/base/index.js";
import { CaseFailure } from "../../../engine/judge/case-failure.js";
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

/** Hears of one way in which an entry breaks the format. The judge stops at the first, and the kit's tools list all. */
type OnFlaw = (failure: CaseFailure, index: number) => void;

export function stopAtFirst(failure: CaseFailure): never {
  throw failure;
}

/** The entries that are not marked free, as their bytes stand. Fails the case on a bad or repeated name. */
export function readEntries(disk: TestDisk): UsedEntry[] {
  const raw = readDirectory(disk);
  const known = raw.length > CROWD * ENTRY_SIZE ? CROWDED.find((one) => one.raw.equals(raw)) : undefined;
  if (known !== undefined) return [...known.entries];

  const entries = decodeEntries(disk, raw, stopAtFirst);
  if (entries.length > CROWD && CROWDED.length < MOST_CROWDED) CROWDED.push({ raw: Buffer.from(raw), entries });
  return [...entries];
}

/** For each entry that breaks the format of part one, every way in which it does. */
export function entryProblems(disk: TestDisk): Map<number, string[]> {
  const problems = new Map<number, string[]>();
  const note: OnFlaw = ({ message }, index) => problems.set(index, [...(problems.get(index) ?? []), message]);
  const owners = new Map<number, string>();
  for (const entry of decodeEntries(disk, readDirectory(disk), note)) claimBlock(disk, entry, owners, note);
  return problems;
}

/** In part one a file fits in one block, which no other file has. Adds that block to `owners`. */
export function claimBlock(disk: TestDisk, entry: UsedEntry, owners: Map<number, string>, onFlaw: OnFlaw): void {
  const { index, name, size, start } = entry;
  if (size > disk.blockSize) {
    const reason = `the size of ${show(name)} is ${size}, but a block holds ${disk.blockSize} bytes`;
    onFlaw(brokenDisk(reason, "where did that size come from?").about({ otherTopic: "size" }), index);
  }
  const block = blockStartingAt(disk, start);
  if (block === undefined) return onFlaw(badStart(disk, entry), index);
  if (!owners.has(block)) return void owners.set(block, name);
  const reason = `${show(owners.get(block))} and ${show(name)} share the block at ${start}`;
  onFlaw(brokenDisk(reason, "how do you know that no other file has the block that you pick?"), index);
}

/** The number of the block that an entry's `start` points at. Fails the case if it points at none. */
export function blockOf(disk: TestDisk, entry: UsedEntry): number {
  return blockStartingAt(disk, entry.start) ?? stopAtFirst(badStart(disk, entry));
}

export function blockStartingAt(disk: TestDisk, start: number): number | undefined {
  const block = (start - disk.blockStart(0)) / disk.blockSize;
  return Number.isInteger(block) && block >= 0 && block < disk.entryCount ? block : undefined;
}

export function badStart(disk: TestDisk, { name, start }: UsedEntry): CaseFailure {
  return brokenDisk(
    `the start of ${show(name)} is ${start}, but blocks start at ${disk.blockStart(0)}, ${disk.blockStart(1)} and so on`,
    start < disk.entryCount ? "is start a byte offset or a block number?" : undefined,
  );
}

function readDirectory(disk: TestDisk): Buffer {
  const image = disk.read(0, disk.entryCount * ENTRY_SIZE);
  return Buffer.from(image.buffer, image.byteOffset, image.length);
}

function decodeEntries(disk: TestDisk, raw: Buffer, onFlaw: OnFlaw): UsedEntry[] {
  const entries: UsedEntry[] = [];
  const indexByName = new Map<string, number>();
  for (let index = 0, offset = 0; offset < raw.length && entries.length <= MOST_FILES; index++, offset += ENTRY_SIZE) {
    if (raw[offset] === STAR) continue;
    let end = offset;
    let isPlain = true;
    for (; end < offset + NAME_FIELD_SIZE && raw[end] !== 0; end++) isPlain &&= isLetterOrDigit(raw[end] ?? 0);

    const name = raw.toString("latin1", offset, end);
    const twin = indexByName.get(name);
    if (!isPlain || name === "" || name.length === NAME_FIELD_SIZE) onFlaw(badName(disk, raw, index), index);
    else if (twin === undefined) indexByName.set(name, index);
    else onFlaw(brokenDisk(`entries ${twin} and ${index} are both named ${show(name)}`), index);
    const [size, start] = [raw.readUInt32LE(offset + SIZE_OFFSET), raw.readUInt32LE(offset + START_OFFSET)];
    entries.push({ index, name, size, start });
    if (entries.length > MOST_FILES)
      onFlaw(new CaseFailure("side-effect", `more than ${MOST_FILES} files appeared`), index);
  }
  return entries;
}

function isLetterOrDigit(byte: number): boolean {
  const lowered = byte | 0x20;
  return (lowered >= 0x61 && lowered <= 0x7a) || (byte >= 0x30 && byte <= 0x39);
}

function badName(disk: TestDisk, raw: Buffer, index: number): CaseFailure {
  const field = raw.subarray(index * ENTRY_SIZE, index * ENTRY_SIZE + NAME_FIELD_SIZE);
  const shown = field[0] === 0 ? "is empty" : `field holds ${show(field.toString("latin1").replace(/\0+$/, ""))}`;
  const reason = `entry ${index} (of 0 to ${disk.entryCount - 1}) is neither free nor a file: its name ${shown}`;
  if (field[0] === 0) return brokenDisk(reason, "what marks an entry as free?");
  const runsOn = /^[A-Za-z0-9]{2,}[* ]+\0*$|^[A-Za-z0-9]+$/.test(field.toString("latin1"));
  return brokenDisk(reason, runsOn ? "what ends a name in its field?" : undefined);
}

function brokenDisk(reason: string, hint?: string): CaseFailure {
  return new CaseFailure("broken-disk", reason, hint);
}
