import { FsError } from "../../../../skeleton/base/index.js";
import { JOURNAL_SIZE, MOST_LOGGED, type WriteLog } from "./write-log.js";

/** The `Device` of the stub. */
export interface Device {
  readonly size: number;
  readonly journalStart: number;
  read(offset: number, length: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
}

/** The only way from the student's code to `disk`. Writes go into the log that `currentLog` gives, if it gives one. */
export function loggedDevice(disk: Uint8Array, currentLog: () => WriteLog | undefined): Device {
  const size = disk.length;
  const requireWithin = (method: string, offset: number, length: number): void => {
    if (Number.isInteger(offset) && Number.isInteger(length) && offset >= 0 && length >= 0 && offset + length <= size)
      return;
    throw new FsError(
      "EIO",
      `device.${method} of ${length} bytes at ${offset} is not within the device's ${size} bytes`,
    );
  };
  return {
    size,
    journalStart: size - JOURNAL_SIZE,
    read(offset, length) {
      requireWithin("read", offset, length);
      return disk.slice(offset, offset + length);
    },
    write(offset, bytes) {
      if (!(bytes instanceof Uint8Array)) throw new TypeError("device.write takes an offset and a Uint8Array");
      const { length } = bytes;
      requireWithin("write", offset, length);
      const log = currentLog();
      if (log === undefined) return disk.set(bytes, offset);
      const write = log.writes.length;
      if (write >= MOST_LOGGED) throw new RangeError(`one call may make at most ${MOST_LOGGED} writes`);
      log.writes.push({ offset, length });
      for (let index = 0; index < length; index++) {
        const old = disk[offset + index] as number;
        const value = bytes[index] as number;
        if (old === value) continue;
        if (log.changes.length >= MOST_LOGGED) throw new RangeError(`one call may change at most ${MOST_LOGGED} bytes`);
        log.changes.push({ write, offset: offset + index, old, value });
        disk[offset + index] = value;
      }
    },
  };
}
