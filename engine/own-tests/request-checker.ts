// A request from a student's test is untrusted input. It is checked by hand, as a solution's reply is.
import { BLOCK_SIZE, ENTRY_SIZE } from "../../skeleton/base/index.js";
import { formatSize } from "../disk-size.js";
import { encodeFrame } from "../host/frame.js";
import type { Action, Request, Setup } from "../host/protocol.js";
import { LARGEST_WHOLE_DISK } from "../judge/test-disk.js";
import { OWN_LIMITS } from "./limits.js";

const NONSENSE = "it asks for something that is not a call on a file system";

/** Holds the requests of one run to the limits. */
export class RequestChecker {
  #diskSizes: number[] = [];
  #calls = 0;
  #bytes = 0;
  /** The disk of each file system, and the file systems whose disks the case has written to since it made them. */
  #diskOf: number[] = [];
  readonly #bypassed = new Set<number>();

  /** Why `request` is not carried out, if it is not. The words are fixed, so a student may see them. */
  refusalOf(request: Request): string | undefined {
    try {
      const isFirst = this.#bytes === 0;
      this.#bytes += encodeFrame(request).length;
      if (isFirst && request.setup[0]?.kind !== "reset") return NONSENSE;
      if (!request.setup.every((step) => step.kind !== "add-disk" || isUsualDisk(step)))
        return `it uses a disk that is shared, over ${formatSize(LARGEST_WHOLE_DISK)} or of another block size`;
      if (!request.setup.every((step) => this.#isSetup(step)) || !this.#isAction(request.action)) return NONSENSE;
    } catch {
      return NONSENSE;
    }
    if (request.action.kind === "call" && this.#bypassed.has(request.action.object))
      return "it writes to a mounted disk and goes on without a remount, though a solution may keep an index";
    if (++this.#calls > OWN_LIMITS.callsInACase) return `it makes more than ${OWN_LIMITS.callsInACase} calls`;
    if (this.#bytes <= OWN_LIMITS.bytesInACase) return undefined;
    return `its disks and buffers take more than ${formatSize(OWN_LIMITS.bytesInACase)}`;
  }

  #isSetup(step: Setup): boolean {
    switch (step.kind) {
      case "reset":
        [this.#diskSizes, this.#diskOf] = [[], []];
        this.#bypassed.clear();
        return typeof step.seed === "number";
      case "add-disk":
        this.#diskSizes.push(step.shape.size);
        this.#bytes += step.shape.size;
        return true;
      case "write":
        this.#diskOf.forEach((disk, object) => disk === step.disk && this.#bypassed.add(object));
        return step.bytes instanceof Uint8Array && this.#isSpan({ ...step, length: step.bytes.length });
      default:
        return step.kind === "watch" && this.#isSpan(step);
    }
  }

  #isAction(action: Action): boolean {
    if (action.kind === "read") return this.#isSpan(action);
    if (action.kind === "drive" || !Array.isArray(action.args)) return false;
    if (action.kind === "construct") {
      const isPlain = action.className === undefined && action.args.length === 0;
      return (
        isPlain &&
        action.object === this.#diskOf.push(action.disk ?? 0) - 1 &&
        isBelow(action.disk, this.#diskSizes.length)
      );
    }
    const areArguments = action.args.every(({ view }) => view === undefined || view === "front" || view === "middle");
    return action.kind === "call" && areArguments && isBelow(action.object, this.#diskOf.length);
  }

  #isSpan({ disk, offset, length }: { disk: number; offset: number; length: number }): boolean {
    const size = isBelow(disk, this.#diskSizes.length) ? (this.#diskSizes[disk] ?? 0) : -1;
    this.#bytes += length;
    return isBelow(offset, size + 1) && isBelow(length, size + 1 - offset);
  }
}

function isUsualDisk({ shape: { size, blockSize, shared } }: Setup & { kind: "add-disk" }): boolean {
  return (
    isBelow(size, LARGEST_WHOLE_DISK + 1) && size >= ENTRY_SIZE + BLOCK_SIZE && blockSize === BLOCK_SIZE && !shared
  );
}

function isBelow(value: unknown, limit: number): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < limit;
}
