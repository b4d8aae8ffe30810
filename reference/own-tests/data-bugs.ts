import type { Bug } from "../../engine/own-tests/targets.js";
import { Wrapper } from "../../tests/own-tests/wrapper.js";
import { FsError } from "../../skeleton/base/index.js";
import { Intruder } from "./intruder.js";

export const DATA_BUGS: Bug[] = [
  {
    text: "a read of 0 bytes at the end of a file is refused with ERANGE",
    nudge: "What may you still read when nothing is left?",
    Wrapper: class extends Intruder {
      override read(fd: number, buffer: Uint8Array, count: number): number {
        const held = this.held(fd);
        if (count === 0 && held && held.position === this.sizeOf(held.name)) throw new FsError("ERANGE");
        return super.read(fd, buffer, count);
      }
    },
  },
  {
    text: "a transfer of 0 bytes returns before its descriptor is checked",
    nudge: "A call that has nothing to do may still have a reason to refuse. Which?",
    Wrapper: class extends Wrapper {
      override read(fd: number, buffer: Uint8Array, count: number): number {
        return count === 0 ? 0 : super.read(fd, buffer, count);
      }
      override write(fd: number, buffer: Uint8Array, count: number): number {
        return count === 0 ? 0 : super.write(fd, buffer, count);
      }
    },
  },
  {
    text: "write refuses with EFBIG when the size plus the count is past the block",
    nudge: "Does every write to a large file need more room?",
    Wrapper: class extends Intruder {
      override write(fd: number, buffer: Uint8Array, count: number): number {
        const held = this.held(fd);
        if (held && count <= buffer.length && this.sizeOf(held.name) + count > this.disk.blockSize)
          throw new FsError("EFBIG");
        return super.write(fd, buffer, count);
      }
    },
  },
  {
    text: "write works out the size from what its own descriptor last saw, and so can shrink a file",
    nudge: "What if two descriptors of one file both write?",
    Wrapper: class extends Intruder {
      readonly #seen = new Map<number, number>();
      override open(name: string): number {
        const fd = super.open(name);
        this.#seen.set(fd, this.sizeOf(name));
        return fd;
      }
      override write(fd: number, buffer: Uint8Array, count: number): number {
        const written = super.write(fd, buffer, count);
        const { name = "", position = 0 } = this.held(fd) ?? {};
        const size = Math.max(this.#seen.get(fd) ?? 0, position);
        this.#seen.set(fd, size);
        Object.assign(this.entryOf(name) ?? {}, { size });
        return written;
      }
    },
  },
  {
    text: "list remembers its text, and does not notice that a write has changed a size",
    nudge: "Is a listing still right the second time that you ask for it?",
    Wrapper: class extends Wrapper {
      #kept = { names: "", listing: "" };
      override list(): string {
        const listing = super.list();
        const names = (listing.match(/\S+(?=[ \t]+\d)/g) ?? []).sort().join();
        if (names !== this.#kept.names) this.#kept = { names, listing };
        return names === "" ? listing : this.#kept.listing;
      }
    },
  },
];
