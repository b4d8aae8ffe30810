const SLAB_SIZE = 2 ** 20;

/** Memory that lasts for one case. Asking the system for fresh pages each time costs more than most cases do. */
export class BufferPool {
  #slab: Uint8Array | undefined;
  #used = 0;

  /** `length` bytes that may hold anything. */
  take(length: number): Uint8Array {
    if (this.#used + length > SLAB_SIZE) return new Uint8Array(length);
    return (this.#slab ??= new Uint8Array(SLAB_SIZE)).subarray(this.#used, (this.#used += length));
  }

  copyOf(bytes: Uint8Array): Uint8Array {
    const copy = this.take(bytes.length);
    copy.set(bytes);
    return copy;
  }

  /** What was taken so far must no longer be in use. */
  clear(): void {
    this.#used = 0;
  }
}
