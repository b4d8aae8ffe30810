import { ENTRY_SIZE } from "../../skeleton/base/index.js";
import type { BufferPool } from "../host/buffer-pool.js";
import { copyOverlap, fillWithOldBytes, type Span } from "../host/disk-bytes.js";
import type { DiskShape, Setup } from "../host/protocol.js";

/** Up to this size it is cheaper to follow the whole disk than to ask for pieces. */
export const LARGEST_WHOLE_DISK = 128 * 2 ** 10;

export interface DiskLink {
  buffers: Pick<BufferPool, "take" | "copyOf">;
  send(step: Setup): void;
  fetch(offset: number, length: number): Uint8Array;
}

/** @internal */
export function entryCountOf({ size, blockSize, reserved = 0 }: Omit<DiskShape, "shared">): number {
  return Math.floor(Math.max(size - reserved, 0) / (ENTRY_SIZE + blockSize));
}

/**
 * The judge's copy of a disk that the student's code works on. It keeps up to date, or "follows", only the pieces that
 * a test has read or written, which keeps a 4 GiB disk affordable.
 */
export class TestDisk {
  readonly id: number;
  readonly size: number;
  readonly blockSize: number;
  readonly entryCount: number;
  /** Grows whenever a followed byte changes. */
  version = 0;
  readonly #link: DiskLink;
  readonly #pieces: Span[] = [];
  /** Until the student's code gets the disk, its bytes are known without asking. */
  #isHandedOver = false;

  /** @internal For reading `bytes` as a disk. No host stands behind it. */
  static over(bytes: Uint8Array, shape: Pick<DiskShape, "blockSize" | "reserved">): TestDisk {
    const read = (offset: number, length: number): Uint8Array => bytes.subarray(offset, offset + length);
    const link = { buffers: { take: () => new Uint8Array(), copyOf: () => new Uint8Array() }, send() {}, fetch: read };
    return Object.assign(new TestDisk(0, { ...shape, size: bytes.length, shared: false }, link), { read });
  }

  /** @internal */
  constructor(id: number, shape: DiskShape, link: DiskLink) {
    this.id = id;
    this.size = shape.size;
    this.blockSize = shape.blockSize;
    this.entryCount = entryCountOf(shape);
    this.#link = link;
    link.send({ kind: "add-disk", shape });
    if (shape.size <= LARGEST_WHOLE_DISK) this.read(0, shape.size);
  }

  blockStart(index: number): number {
    return this.entryCount * ENTRY_SIZE + index * this.blockSize;
  }

  /** A live view: later calls show through it, so copy what has to last. Change the disk only with `write`. */
  read(offset: number, length: number): Uint8Array {
    const piece = this.#pieceAround(offset, length) ?? this.#follow(offset, this.#currentBytes(offset, length));
    return piece.bytes.subarray(offset - piece.offset, offset - piece.offset + length);
  }

  write(offset: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const isFollowed = this.#pieceAround(offset, bytes.length) !== undefined;
    const copy = isFollowed ? new Uint8Array(bytes) : this.#link.buffers.copyOf(bytes);
    this.#link.send({ kind: "write", disk: this.id, offset, bytes: copy });
    this.applyChange({ offset, bytes });
    if (!isFollowed) this.#follow(offset, copy);
  }

  /** @internal The host reported this change. */
  applyChange(change: Span): void {
    for (const piece of this.#pieces) copyOverlap(change, piece);
    this.version++;
  }

  /** @internal The student's code is about to get the disk. */
  handOver(): void {
    this.#isHandedOver = true;
  }

  #pieceAround(offset: number, length: number): Span | undefined {
    if (offset < 0 || offset + length > this.size) {
      throw new RangeError(`bytes ${offset} to ${offset + length} are not on a disk of ${this.size} bytes`);
    }
    if (length === 0) return { offset, bytes: new Uint8Array() };
    return this.#pieces.find((piece) => piece.offset <= offset && offset + length <= piece.offset + piece.bytes.length);
  }

  #currentBytes(offset: number, length: number): Uint8Array {
    if (this.#isHandedOver) return this.#link.fetch(offset, length);
    const bytes = fillWithOldBytes(this.#link.buffers.take(length), offset, this.size);
    for (const piece of this.#pieces) copyOverlap(piece, { offset, bytes });
    return bytes;
  }

  #follow(offset: number, bytes: Uint8Array): Span {
    this.#link.send({ kind: "watch", disk: this.id, offset, length: bytes.length });
    this.#pieces.push({ offset, bytes });
    return { offset, bytes };
  }
}
