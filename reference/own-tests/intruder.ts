import { Wrapper } from "../../tests/own-tests/wrapper.js";
import type { DirectoryEntry } from "../../skeleton/base/index.js";

/** A wrapper that can move a position and reach an entry, in any solution that keeps no sizes in memory. */
export class Intruder extends Wrapper {
  protected held(fd: number): { name: string; position: number } | undefined {
    const name = this.descriptors.files.get(fd);
    return name === undefined ? undefined : { name, position: this.descriptors.positions.get(fd) ?? 0 };
  }

  protected moveTo(fd: number, wanted: number): void {
    const { name = "", position: old = 0 } = this.held(fd) ?? {};
    const position = Math.min(wanted, this.sizeOf(name));
    if (position === old) return;
    this.inner.close(this.innerNumberOf(fd));
    this.innerNumbers.set(fd, this.inner.open(name));
    this.descriptors.positions.set(fd, this.inner.read(this.innerNumberOf(fd), new Uint8Array(position), position));
  }

  protected sizeOf(name: string): number {
    return Math.min(this.entryOf(name)?.size ?? 0, this.disk.blockSize);
  }

  protected entryOf(name: string): DirectoryEntry | undefined {
    const entries = Array.from({ length: this.disk.entryCount }, (_, index) => this.disk.entry(index));
    return entries.find((entry) => entry.name === name);
  }
}
