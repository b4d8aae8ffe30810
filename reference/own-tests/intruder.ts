import { Wrapper, type Stream } from "../../tests/own-tests/wrapper.js";
import type { DirectoryEntry } from "../../skeleton/base/index.js";

/** A wrapper that can move a position and reach an entry, in any solution that keeps no sizes in memory. */
export class Intruder extends Wrapper {
  protected seek(stream: Stream, wanted: number): void {
    const position = Math.min(wanted, this.sizeOf(stream.name));
    if (position === stream.position) return;
    this.inner.close(stream.inner);
    stream.inner = this.inner.open(stream.name);
    stream.position = this.inner.read(stream.inner, new Uint8Array(position), position);
  }

  protected sizeOf(name: string): number {
    return Math.min(this.entryOf(name)?.size ?? 0, this.disk.blockSize);
  }

  protected entryOf(name: string): DirectoryEntry | undefined {
    const entries = Array.from({ length: this.disk.entryCount }, (_, index) => this.disk.entry(index));
    return entries.find((entry) => entry.name === name);
  }
}
