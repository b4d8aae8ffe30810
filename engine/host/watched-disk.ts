import { Disk } from "../../skeleton/base/index.js";
import type { BufferPool } from "./buffer-pool.js";
import { fillWithOldBytes, LARGEST_NOISY_DISK } from "./old-bytes.js";
import type { DiskShape } from "./protocol.js";
import { copyOverlap, type Span } from "./span.js";

/** Changes are narrowed down to pieces of this many bytes. */
const GRAIN = 1024;

/** Memory for a disk of each size. Fresh pages would cost more than the case itself. */
const RECYCLED = new Map<number, Uint8Array>();
const LARGEST_RECYCLED = 8 * 2 ** 20;

/** A real disk, which can say what changed in the parts that the tests care about. */
export class WatchedDisk {
  readonly disk: Disk;
  readonly bytes: Uint8Array;
  readonly #watched: { offset: number; live: Uint8Array; seen: Uint8Array }[] = [];

  /** The `spare` disk is one that is no longer in use, and gives up its memory. */
  constructor({ size, blockSize, shared }: DiskShape, spare?: WatchedDisk) {
    if (spare !== undefined) spare.#recycle();
    const recycled = shared ? undefined : RECYCLED.get(size);
    if (recycled !== undefined) RECYCLED.delete(size);
    this.bytes = recycled ?? new Uint8Array(new (shared ? SharedArrayBuffer : ArrayBuffer)(size));
    if (recycled !== undefined || size <= LARGEST_NOISY_DISK) fillWithOldBytes(this.bytes, 0, size);
    this.disk = new Disk(this.bytes.buffer, blockSize);
  }

  /** A change by the tests, which `takeChanges` leaves out. */
  write(offset: number, bytes: Uint8Array): void {
    this.bytes.set(bytes, offset);
    for (const span of this.#watched) copyOverlap({ offset, bytes }, { offset: span.offset, bytes: span.seen });
  }

  watch(offset: number, length: number, buffers: BufferPool): void {
    const live = this.bytes.subarray(offset, offset + length);
    this.#watched.push({ offset, live, seen: buffers.copyOf(live) });
  }

  /** The watched bytes that differ from when this was last called. */
  takeChanges(): Span[] {
    const changes: Span[] = [];
    for (const { offset, live, seen } of this.#watched) {
      if (Buffer.compare(live, seen) === 0) continue;
      for (const [from, to] of differences(live, seen, 0, live.length)) {
        seen.set(live.subarray(from, to), from);
        changes.push({ offset: offset + from, bytes: seen.slice(from, to) });
      }
    }
    return changes;
  }

  #recycle(): void {
    const { buffer, length } = this.bytes;
    const isPlain = Reflect.getPrototypeOf(buffer) === ArrayBuffer.prototype && Reflect.ownKeys(buffer).length === 0;
    if (isPlain && Object.isExtensible(buffer) && length > 0 && length <= LARGEST_RECYCLED)
      RECYCLED.set(length, this.bytes);
  }
}

/** The ranges in which `a` and `b` differ, found by halving. Neighbours are joined. */
function differences(a: Uint8Array, b: Uint8Array, from: number, to: number): [number, number][] {
  if (Buffer.compare(a.subarray(from, to), b.subarray(from, to)) === 0) return [];
  if (to - from <= GRAIN) return [[from, to]];
  const middle = from + Math.floor((to - from) / 2);
  const [left, right] = [differences(a, b, from, middle), differences(a, b, middle, to)];
  const [last, first] = [left.at(-1), right[0]];
  if (last === undefined || first === undefined || last[1] !== first[0]) return [...left, ...right];
  return [...left.slice(0, -1), [last[0], first[1]], ...right.slice(1)];
}
