// Model-written, as are the other bugs in this folder. Each is one misconception that the public tests miss.
import type { Bug } from "../../engine/own-tests/targets.js";
import { Wrapper } from "../../tests/own-tests/wrapper.js";
import { FsError, MAX_NAME_LENGTH } from "../../skeleton/base/index.js";

export const NAME_BUGS: Bug[] = [
  {
    text: "a new name may hold an underscore",
    nudge: "Which characters look as if they belonged in a name, and do not?",
    Wrapper: changingNewNames((name) => name.replaceAll("_", "U")),
  },
  {
    text: "a new name may not start with a digit",
    nudge: "Which names are valid here, though a programming language would not take them?",
    Wrapper: changingNewNames((name) => (/^\d/.test(name) ? "" : name)),
  },
  {
    text: "copy cuts a new name that is too long, and goes ahead",
    nudge: "Three operations take a new name. Does each of them check all of it?",
    Wrapper: class extends Wrapper {
      override copy(from: string, to: string): void {
        super.copy(from, cut(to));
      }
    },
  },
  {
    text: `a look-up compares only the first ${MAX_NAME_LENGTH} characters of a name`,
    nudge: "What does a look-up find when it is given a name that no file could have, but one nearly has?",
    Wrapper: class extends Wrapper {
      override open(name: string): number {
        return super.open(cut(name));
      }
      override remove(name: string): void {
        super.remove(cut(name));
      }
      override rename(from: string, to: string): void {
        super.rename(cut(from), to);
      }
      override copy(from: string, to: string): void {
        super.copy(cut(from), to);
      }
    },
  },
  {
    text: "rename refuses a new name that differs from the old one only in case",
    nudge: "How small a change of name is still a change?",
    Wrapper: class extends Wrapper {
      override rename(from: string, to: string): void {
        super.rename(from, from.toLowerCase() === to.toLowerCase() ? from : to);
      }
    },
  },
  {
    text: "copying a file to its own name does nothing, and is not refused",
    nudge: "What if an operation is given the same argument twice?",
    Wrapper: class extends Wrapper {
      override copy(from: string, to: string): void {
        if (from !== to) super.copy(from, to);
      }
    },
  },
  {
    text: "a name stays taken after its file was renamed",
    nudge: "When does a name become free, and what can you do with it then?",
    Wrapper: class extends Wrapper {
      readonly #left = new Set<string>();
      override format(): void {
        super.format();
        this.#left.clear();
      }
      override create(name: string): void {
        super.create(this.#unused(name));
      }
      override copy(from: string, to: string): void {
        super.copy(from, this.#unused(to));
      }
      override rename(from: string, to: string): void {
        super.rename(from, this.#unused(to));
        this.#left.add(from);
      }
      #unused(name: string): string {
        if (this.#left.has(name)) throw new FsError("EEXIST");
        return name;
      }
    },
  },
];

function changingNewNames(change: (name: string) => string): Bug["Wrapper"] {
  return class extends Wrapper {
    override create(name: string): void {
      super.create(change(name));
    }
    override rename(from: string, to: string): void {
      super.rename(from, change(to));
    }
    override copy(from: string, to: string): void {
      super.copy(from, change(to));
    }
  };
}

function cut(name: string): string {
  return name.slice(0, MAX_NAME_LENGTH);
}
