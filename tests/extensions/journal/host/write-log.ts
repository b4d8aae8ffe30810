// The log of a call's writes, as the host and the tests both know it.

export const JOURNAL_SIZE = 4096;

/** Neither the writes of one call, nor the bytes that they change, may number more. */
export const MOST_LOGGED = 20_000;

/** A byte that a write changed. One that it left as it was makes no new state to cut the power in. */
export interface Change {
  /** The write's place in the log, from 0. */
  write: number;
  offset: number;
  old: number;
  value: number;
}

export interface Write {
  offset: number;
  length: number;
}

export interface WriteLog {
  writes: Write[];
  /** In the order in which they land. */
  changes: Change[];
}

/** What crosses the line: a count of writes, two words for each write, and two for each change. */
export function encodeLog({ writes, changes }: WriteLog): Uint8Array {
  const words = new Uint32Array(1 + 2 * (writes.length + changes.length));
  let at = 0;
  words[at++] = writes.length;
  for (const { offset, length } of writes) {
    words[at++] = offset;
    words[at++] = length;
  }
  for (const { write, offset, old, value } of changes) {
    words[at++] = offset;
    words[at++] = (write << 16) | (old << 8) | value;
  }
  return new Uint8Array(words.buffer);
}

/** Undefined for anything but a log of a device of `size` bytes. */
export function decodeLog(bytes: unknown, size: number): WriteLog | undefined {
  if (!(bytes instanceof Uint8Array) || bytes.length % 8 !== 4) return undefined;
  const words = new Uint32Array(new Uint8Array(bytes).buffer);
  const firstChange = 1 + 2 * (words[0] as number);
  const log: WriteLog = { writes: [], changes: [] };
  for (let at = 1; at < words.length; at += 2) {
    const offset = words[at] as number;
    const rest = words[at + 1] as number;
    if (at < firstChange) log.writes.push({ offset, length: rest });
    else if (offset >= size || rest >>> 16 >= log.writes.length) return undefined;
    else log.changes.push({ write: rest >>> 16, offset, old: (rest >>> 8) & 0xff, value: rest & 0xff });
  }
  return log;
}

export function redo(bytes: Uint8Array, changes: readonly Change[], count = changes.length): void {
  for (let index = 0; index < count; index++) {
    const { offset, value } = changes[index] as Change;
    bytes[offset] = value;
  }
}

export function undo(bytes: Uint8Array, changes: readonly Change[], count = changes.length): void {
  for (let index = count - 1; index >= 0; index--) {
    const { offset, old } = changes[index] as Change;
    bytes[offset] = old;
  }
}

/** How many changes have landed once `byte` bytes of a write have. Writes are numbered from 1. */
export function landedBy({ writes, changes }: WriteLog, write: number, byte: number): number {
  const end = (writes[write - 1]?.offset ?? 0) + byte;
  const firstLost = changes.findIndex((it) => it.write >= write || (it.write === write - 1 && it.offset >= end));
  return firstLost === -1 ? changes.length : firstLost;
}

/** Whether a later power cut is one in this call, and no longer in the one before it. */
export function replacesLastCall(operation: string, { writes }: Pick<WriteLog, "writes">): boolean {
  return writes.length > 0 || ["format", "recover", "cutPower"].includes(operation);
}
