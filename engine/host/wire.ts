import { readSync, writeSync } from "node:fs";
import { decodeFrame, encodeFrame, frameLength, HEADER_SIZE } from "./frame.js";

const BOX_SIZE = 256 * 2 ** 10;

/** A blocking stream of bytes in both directions. */
export interface Pipe {
  write(bytes: Uint8Array): void;
  /** Waits for at least one byte, and returns how many were read: 0 when the other end is gone. */
  read(into: Uint8Array): number;
}

export function descriptorPipe(input: () => number, output: () => number): Pipe {
  return {
    write(bytes) {
      for (let done = 0; done < bytes.length;) done += writeSync(output(), bytes, done);
    },
    read: (into) => readSync(input(), into, 0, into.length, null),
  };
}

/** Sends and receives plain data. Each side sends one message and then waits, so messages never run together. */
export class Wire {
  readonly #pipe: Pipe;
  readonly #inbox = Buffer.allocUnsafeSlow(BOX_SIZE);

  constructor(pipe: Pipe) {
    this.#pipe = pipe;
  }

  send(message: unknown): void {
    this.#pipe.write(encodeFrame(message));
  }

  /** Throws if the other end is gone, or sends anything but one well-formed message of at most `limit` bytes. */
  receive(limit = Infinity): unknown {
    return decodeFrame(this.receiveFrame(limit));
  }

  /** The next message as it came. The one after it may overwrite these bytes. */
  receiveFrame(limit = Infinity): Buffer {
    let frame = this.#inbox;
    let filled = this.#fill(frame, 0, HEADER_SIZE);
    const end = frameLength(frame);
    if (!(Number.isInteger(end) && end <= limit)) throw new Error("the message is too long");
    if (end > frame.length) frame = Buffer.concat([frame.subarray(0, filled)], end);
    filled = this.#fill(frame, filled, end);
    if (filled > end) throw new Error("a message came unasked");
    return frame.subarray(0, end);
  }

  #fill(frame: Uint8Array, filled: number, wanted: number): number {
    while (filled < wanted) {
      const count = this.#pipe.read(filled === 0 ? frame : frame.subarray(filled));
      if (count === 0) throw new Error("the pipe is closed");
      filled += count;
    }
    return filled;
  }
}
