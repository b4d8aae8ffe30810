import type { Bug } from "../../engine/own-tests/targets.js";
import { Wrapper } from "../../tests/own-tests/wrapper.js";
import { FsError, MAX_OPEN_FILES } from "../../skeleton/base/index.js";
import { Intruder } from "./intruder.js";

/** Counts places in the table that no descriptor holds. */
class Leaking extends Wrapper {
  protected leaked = 0;

  override open(name: string): number {
    if (this.descriptors.files.size + this.leaked >= MAX_OPEN_FILES) throw new FsError("EMFILE");
    return super.open(name);
  }
}

export const DESCRIPTOR_BUGS: Bug[] = [
  {
    text: "remove refuses with EBUSY while any file is open",
    nudge: "Whose descriptors keep a file from being removed?",
    Wrapper: class extends Wrapper {
      override remove(name: string): void {
        if (this.descriptors.files.size > 0) throw new FsError("EBUSY");
        super.remove(name);
      }
    },
  },
  {
    text: "an open file can be removed once it has been renamed",
    nudge: "What else must stay true of an open file when its name changes?",
    Wrapper: class extends Wrapper {
      readonly #openedAs = new Map<number, string>();
      override open(name: string): number {
        const fd = super.open(name);
        this.#openedAs.set(fd, name);
        return fd;
      }
      override remove(name: string): void {
        const holders = this.descriptorsOf(name);
        if (holders.every((fd) => this.#openedAs.get(fd) !== name)) for (const fd of holders) this.close(fd);
        super.remove(name);
      }
    },
  },
  {
    text: "descriptors that format closed still count towards the limit",
    nudge: "After format, is everything as good as new?",
    Wrapper: class extends Leaking {
      override format(): void {
        this.leaked += this.descriptors.files.size;
        super.format();
      }
    },
  },
  {
    text: "an open that is refused uses up a descriptor",
    nudge: "A refusal changes nothing. How would you see that for what is not on the disk?",
    Wrapper: class extends Leaking {
      override open(name: string): number {
        try {
          return super.open(name);
        } catch (error) {
          if (!isFull(error)) this.leaked++;
          throw error;
        }
      }
    },
  },
  {
    text: `the limit of ${MAX_OPEN_FILES} descriptors is counted for each file`,
    nudge: "What exactly does the limit on descriptors count?",
    Wrapper: class extends Wrapper {
      override open(name: string): number {
        try {
          return super.open(name);
        } catch (error) {
          if (!isFull(error) || this.descriptorsOf(name).length >= MAX_OPEN_FILES) throw error;
          const fd = this.descriptors.unused();
          this.descriptors.add(fd, name);
          this.innerNumbers.delete(fd);
          return fd;
        }
      }
    },
  },
  {
    text: "a file that is opened again starts where its last descriptor was closed",
    nudge: "What is left of a descriptor once it is closed?",
    Wrapper: class extends Intruder {
      readonly #left = new Map<string, number>();
      override close(fd: number): void {
        const held = this.held(fd);
        super.close(fd);
        if (held) this.#left.set(held.name, held.position);
      }
      override open(name: string): number {
        const fd = super.open(name);
        this.moveTo(fd, this.#left.get(name) ?? 0);
        return fd;
      }
    },
  },
  {
    text: "opening a file puts its other descriptors back to position 0",
    nudge: "Does it matter when the second descriptor of a file is opened?",
    Wrapper: class extends Intruder {
      override open(name: string): number {
        const fd = super.open(name);
        for (const other of this.descriptorsOf(name)) this.moveTo(other, 0);
        return fd;
      }
    },
  },
  {
    text: "copy moves the descriptors of the original to its end",
    nudge: "Which operations handle a file's data, and yet must move no position?",
    Wrapper: class extends Intruder {
      override copy(from: string, to: string): void {
        super.copy(from, to);
        for (const fd of this.descriptorsOf(from)) this.moveTo(fd, Infinity);
      }
    },
  },
];

function isFull(error: unknown): boolean {
  return error instanceof FsError && error.code === "EMFILE";
}
