// What may be special about a call. A student sees these words for a hidden case, so they quote nothing from it.
import { ENTRY_SIZE, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";
import type { PendingCall } from "../../engine/judge/checker/model.js";

export function edgesOfOldName(call: PendingCall): string[] {
  const name = String(call.args[0]);
  return [...edgesOfName(call, name, "the name"), ...edgesOfFile(call, name)];
}

export function edgesOfNewName(call: PendingCall): string[] {
  const name = String(call.args.at(-1));
  return [
    ...edgesOfName(call, name, "the new name"),
    ...thatHold({
      "the new name belonged to the file in the first entry": isInEntry(call, name, 0),
      "the new name belonged to the file in the last entry": isInEntry(call, name, call.disk.entryCount - 1),
      "the new name was the old one": call.args[0] === call.args[1],
      "no entry was free": call.before.size === call.disk.entryCount,
      "just one entry was free": call.before.size === call.disk.entryCount - 1,
    }),
  ];
}

export function edgesOfBothNames(call: PendingCall): string[] {
  return [...edgesOfOldName(call), ...edgesOfNewName(call)];
}

export function edgesOfTransfer(call: PendingCall): string[] {
  const { args, descriptors, before, disk } = call;
  const [fd, buffer, count] = args as [number, unknown, number];
  const name = descriptors.files.get(fd);
  if (!(buffer instanceof Uint8Array)) return [];
  const position = descriptors.positions.get(fd) ?? NaN;
  return [
    ...(name === undefined ? [] : edgesOfFile(call, name)),
    ...thatHold({
      "the count was 0": count === 0,
      "the buffer was longer than the count": buffer.length > count,
      "the buffer was a view into a larger one": buffer.length < buffer.buffer.byteLength,
      "the position was at the file's end": position === before.get(name ?? "")?.data.length,
      "the transfer was to end at the block's end": position + count === disk.blockSize,
    }),
  ];
}

function edgesOfName({ descriptors }: PendingCall, name: string, which: string): string[] {
  return thatHold({
    [`${which} was empty`]: name === "",
    [`${which} was as long as a name may be`]: name.length === MAX_NAME_LENGTH,
    [`${which} was too long`]: name.length > MAX_NAME_LENGTH,
    "every descriptor was in use": descriptors.files.size === MAX_OPEN_FILES,
  });
}

function edgesOfFile(call: PendingCall, name: string): string[] {
  const size = call.before.get(name)?.data.length;
  return thatHold({
    "the file was in the first entry": isInEntry(call, name, 0),
    "the file was in the last entry": isInEntry(call, name, call.disk.entryCount - 1),
    "the file was empty": size === 0,
    "the file filled its block": size === call.disk.blockSize,
  });
}

function isInEntry({ before, disk }: PendingCall, name: string, index: number): boolean {
  if (!before.has(name) || name.length > MAX_NAME_LENGTH) return false;
  return disk.read(index * ENTRY_SIZE, name.length + 1).every((byte, at) => byte === (name.charCodeAt(at) || 0));
}

function thatHold(edges: Record<string, boolean>): string[] {
  return Object.keys(edges).filter((words) => edges[words]);
}
