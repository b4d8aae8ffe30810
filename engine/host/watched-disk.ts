import { Disk } from "../../skeleton/base/index.js";
import type { BufferPool } from "./buffer-pool.js";
import { copyOverlap, fillWithOldBytes, LARGEST_NOISY_DISK } from "./disk-bytes.js";
import type { Action, DiskChange, DiskShape, Setup } from "./protocol.js";

/** Changes are narrowed down to pieces of this many bytes. */
const GRAIN = 512;

/** A host's disks for the running case, by `TestDisk.id`. */
export class WatchedDisks {
  readonly #buffers: BufferPool;
  #disks: WatchedDisk[] = [];

  constructor(buffers: BufferPool) {
    this.#buffers = buffers;
  }

  get totalSize(): number {
    return this.#disks.reduce((size, { bytes }) => size + bytes.length, 0);
  }

  /** The disk as a solution gets it. */
  disk(id: number): Disk {
    return this.#watched(id).disk;
  }

  prepare(step: Setup): void {
    switch (step.kind) {
      case "reset":
        this.#disks = [];
        this.#buffers.clear();
        return;
      case "add-disk":
        this.#disks.push(new WatchedDisk(step.shape));
        return;
      case "write":
        this.#watched(step.disk).write(step.offset, step.bytes);
        return;
      case "watch":
        this.#watched(step.disk).watch(step.offset, step.length, this.#buffers);
    }
  }

  read({ disk, offset, length }: Extract<Action, { kind: "read" }>): Uint8Array {
    return this.#watched(disk).bytes.slice(offset, offset + length);
  }

  takeChanges(): DiskChange[] {
    const changes: DiskChange[] = [];
    for (let id = 0; id < this.#disks.length; id++) this.#watched(id).takeChanges(id, changes);
    return changes;
  }

  #watched(id: number): WatchedDisk {
    const disk = this.#disks[id];
    if (disk === undefined) throw new RangeError(`there is no disk ${id}`);
    return disk;
  }
}

/** A real disk, which can say what changed in the parts that the tests care about. */
class WatchedDisk {
  readonly disk: Disk;
  readonly bytes: Uint8Array;
  readonly #watched: { offset: number; live: Buffer; seen: Uint8Array }[] = [];

  constructor({ size, blockSize, shared }: DiskShape) {
    this.bytes = new Uint8Array(new (shared ? SharedArrayBuffer : ArrayBuffer)(size));
    if (size <= LARGEST_NOISY_DISK) fillWithOldBytes(this.bytes, 0, size);
    this.disk = new Disk(this.bytes.buffer, blockSize);
  }

  /** A change by the tests, which `takeChanges` leaves out. */
  write(offset: number, bytes: Uint8Array): void {
    this.bytes.set(bytes, offset);
    for (const span of this.#watched) copyOverlap({ offset, bytes }, { offset: span.offset, bytes: span.seen });
  }

  watch(offset: number, length: number, buffers: BufferPool): void {
    const live = Buffer.from(this.bytes.buffer, offset, length);
    this.#watched.push({ offset, live, seen: buffers.copyOf(live) });
  }

  /** Adds to `changes` the watched bytes that differ from when this was last called. */
  takeChanges(disk: number, changes: DiskChange[]): void {
    for (const { offset, live, seen } of this.#watched) {
      // Node's own compare takes ranges, so halving makes no views.
      const differs = (from: number, to: number): boolean => live.compare(seen, from, to, from, to) !== 0;
      for (let start = 0; differs(start, live.length);) {
        let end = live.length;
        while (end - start > GRAIN) {
          const middle = Math.floor((start + end) / 2);
          if (differs(start, middle)) end = middle;
          else start = middle;
        }
        for (let more = GRAIN; end < live.length && differs(end, Math.min(end + GRAIN, live.length)); more *= 2) {
          end = Math.min(end + more, live.length);
        }
        seen.set(live.subarray(start, end), start);
        changes.push({ disk, offset: offset + start, bytes: seen.subarray(start, end) });
        start = end;
      }
    }
  }
}
