// What `npm run bugs` plants in a student's own solution. The public tests miss each, and grading plants none of them.
import { Contrary, FREE_CHOICES } from "./free-choices.js";
import type { Bug, WrapperClass } from "../../engine/own-tests/targets.js";
import { Wrapper } from "./wrapper.js";
import { FsError, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

export const PRACTICE_BUGS: readonly Bug[] = [
  {
    text: "a new name may hold a hyphen",
    nudge: "The public tests try four characters that a name may not have. Which others might slip through?",
    Wrapper: class extends Wrapper {
      override create(name: string): void {
        super.create(name.replaceAll("-", "H"));
      }
    },
  },
  {
    text: "an open file cannot be copied once it has been written to",
    nudge: "What may you do with a file that you have just written to, and not yet closed?",
    Wrapper: class extends Wrapper {
      readonly #writers = new Set<string | undefined>();
      override write(fd: number, buffer: Uint8Array, count: number): number {
        this.#writers.add(this.descriptors.variable(fd));
        return super.write(fd, buffer, count);
      }
      override copy(from: string, to: string): void {
        if (this.descriptorsOf(from).some((fd) => this.#writers.has(this.descriptors.variable(fd))))
          throw new FsError("EBUSY");
        super.copy(from, to);
      }
    },
  },
  {
    text: "after a remove that is refused, the file's descriptors can neither read nor write",
    nudge: "After remove has refused, is everything as it was?",
    Wrapper: class extends Wrapper {
      readonly #closed: (string | undefined)[] = [];
      override remove(name: string): void {
        try {
          super.remove(name);
        } catch (error) {
          this.#closed.push(...this.descriptorsOf(name).map((fd) => this.descriptors.variable(fd)));
          throw error;
        }
      }
      override read(fd: number, buffer: Uint8Array, count: number): number {
        return super.read(this.#unlessClosed(fd), buffer, count);
      }
      override write(fd: number, buffer: Uint8Array, count: number): number {
        return super.write(this.#unlessClosed(fd), buffer, count);
      }
      #unlessClosed(fd: number): number {
        return this.#closed.includes(this.descriptors.variable(fd)) ? -1 : fd;
      }
    },
  },
  {
    text: "read takes a count of NaN for 0",
    nudge:
      "A count may be any number. Which number is neither below 0 nor above the buffer's length, and still no good?",
    Wrapper: class extends Wrapper {
      override read(fd: number, buffer: Uint8Array, count: number): number {
        return super.read(fd, buffer, count || 0);
      }
    },
  },
  {
    text: "create refuses with EMFILE while no descriptor is free",
    nudge: "Which operations must still work when every descriptor is open?",
    Wrapper: class extends Wrapper {
      override create(name: string): void {
        if (this.descriptors.files.size === MAX_OPEN_FILES) throw new FsError("EMFILE");
        super.create(name);
      }
    },
  },
  {
    text: "format does nothing the second time",
    nudge: "Does an operation that worked once work again?",
    Wrapper: class extends Wrapper {
      #isFormatted = false;
      override format(): void {
        if (!this.#isFormatted) super.format();
        this.#isFormatted = true;
      }
    },
  },
];

/** A wrapper goes by its place here between the kit and the thread that runs the solution. */
export const PRACTICE_WRAPPERS: readonly WrapperClass[] = [
  Wrapper,
  Contrary,
  ...[...FREE_CHOICES, ...PRACTICE_BUGS].map((it) => it.Wrapper),
];
