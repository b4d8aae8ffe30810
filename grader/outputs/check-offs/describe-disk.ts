// A small disk in words. It reads the bytes as they are, since a faulty solution may leave anything there.
import { countOf, hex } from "../../../engine/judge/show.js";
import { Disk, ENTRY_SIZE, FREE_MARK, NAME_FIELD_SIZE } from "../../../skeleton/base/index.js";

const BYTES_SHOWN = 16;
const CHANGES_SHOWN = 6;

export interface EntryRow {
  index: number;
  bytes: string;
  name: string;
  size: number;
  start: number;
  data: string;
}

export interface DiskPicture {
  entries: EntryRow[];
  blockStarts: string;
}

export function pictureOf(bytes: Uint8Array): DiskPicture {
  const disk = diskOver(bytes);
  const entries = indexesOf(disk).map((index) => {
    const { name, size, start } = disk.entry(index);
    const data = name.startsWith(FREE_MARK) ? "(free)" : showBytes(bytes.subarray(start, start + size));
    return { index, bytes: range(index * ENTRY_SIZE, ENTRY_SIZE), name, size, start, data };
  });
  return {
    entries,
    blockStarts: indexesOf(disk)
      .map((index) => disk.blockStart(index))
      .join(", "),
  };
}

/** A line for each field and each block that differs. */
export function describeChanges(before: Uint8Array, after: Uint8Array): string[] {
  const [old, now] = [diskOver(before), diskOver(after)];
  const changed = (place: string, offset: number, length: number): string[] => {
    const differs = (byte: number, index: number): boolean => byte !== after[offset + index];
    const piece = before.subarray(offset, offset + length);
    const [first, last] = [piece.findIndex(differs), piece.findLastIndex(differs)];
    if (first < 0) return [];
    const held = showBytes(after.subarray(offset + first, offset + last + 1));
    return [`${place}: ${first === last ? "byte" : "bytes"} ${range(offset + first, last + 1 - first)} → ${held}`];
  };
  const lines = [
    ...indexesOf(old).flatMap((index) => [
      ...changed(`The name in entry ${index}`, index * ENTRY_SIZE, NAME_FIELD_SIZE),
      ...(["size", "start"] as const).flatMap((field) => {
        const [was, is] = [old.entry(index)[field], now.entry(index)[field]];
        return was === is ? [] : `The ${field} in entry ${index}: ${was} → ${is}`;
      }),
    ]),
    ...indexesOf(old).flatMap((index) => changed(`Block ${index}`, old.blockStart(index), old.blockSize)),
  ];
  if (lines.length === 0) return ["No byte of the disk changes."];
  const more = lines.length - CHANGES_SHOWN;
  return more > 0 ? [...lines.slice(0, CHANGES_SHOWN), `And ${countOf(more, "more change")}.`] : lines;
}

/** As text if it is text, and else in hexadecimal. */
export function showBytes(bytes: Uint8Array): string {
  const shown = bytes.subarray(0, BYTES_SHOWN);
  const isText = shown.every((byte) => byte === 0 || (byte >= 32 && byte < 127));
  const end = shown.findLastIndex((byte) => byte !== 0) + 1;
  const letters = `"${String.fromCharCode(...shown.subarray(0, end)).replaceAll("\0", "\\0")}"`;
  const nuls = countOf(shown.length - end, "NUL");
  const text = isText
    ? end === shown.length
      ? letters
      : end === 0
        ? nuls
        : `${letters} and ${nuls}`
    : `[${hex(shown)}]`;
  return bytes.length > BYTES_SHOWN ? `${text} and ${bytes.length - BYTES_SHOWN} more` : text;
}

function diskOver(bytes: Uint8Array): Disk {
  return new Disk(Uint8Array.from(bytes).buffer);
}

function indexesOf({ entryCount }: Disk): number[] {
  return Array.from({ length: entryCount }, (_, index) => index);
}

function range(first: number, length: number): string {
  return length === 1 ? `${first}` : `${first}–${first + length - 1}`;
}
