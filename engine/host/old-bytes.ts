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
