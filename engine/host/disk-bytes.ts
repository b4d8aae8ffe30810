// What the host and the tests both do with a disk's bytes.

/** Some bytes of a disk, and where they lie. */
export type Span = { offset: number; bytes: Uint8Array };

/** Larger disks start as zeros, because memory that nobody touches costs nothing. */
export const LARGEST_NOISY_DISK = 2 ** 20;

// A prime length, so that no two neighbouring entries or blocks hold the same noise.
const PERIOD = 251;
const NOISE = Buffer.alloc(2 * PERIOD).map((_, index) => 7 * (index % PERIOD) ** 2 + 31 * (index % PERIOD) + 101);

/** Fills `target` with what a new disk holds from `offset` on. Both sides work it out, so it is never sent. */
export function fillWithOldBytes(target: Uint8Array, offset: number, diskSize: number): Uint8Array {
  if (diskSize > LARGEST_NOISY_DISK || target.length === 0) return target.fill(0);
  const pattern = NOISE.subarray(offset % PERIOD, (offset % PERIOD) + PERIOD);
  Buffer.from(target.buffer, target.byteOffset, target.length).fill(pattern);
  return target;
}

/** Copies those bytes of `source` that lie within `target`. */
export function copyOverlap(source: Span, target: Span): void {
  const from = Math.max(source.offset, target.offset);
  const to = Math.min(source.offset + source.bytes.length, target.offset + target.bytes.length);
  if (from < to)
    target.bytes.set(source.bytes.subarray(from - source.offset, to - source.offset), from - target.offset);
}
