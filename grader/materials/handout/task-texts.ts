import { MAX_OPEN_FILES } from "../../../skeleton/base/index.js";

/** What each operation does, in Markdown, as the handout's task says it. Its refusals come from its stub. */
export const TASK_TEXTS: Readonly<Record<string, string>> = {
  format: "Free every entry, whatever the disk held, and close every descriptor (come back to this once `open` works).",
  create: "Make an empty file in a free entry. Mind what the entry's last owner left in it.",
  list:
    "Return one line for each file, in any order: its name, blanks or tabs, and its size in decimal, as in `notes 5`. " +
    "Add no heading or total. Blank lines and blanks around a line are ignored.",
  rename:
    "Give the file `from` the name `to`, even on a full disk. Its data stays, and its open descriptors keep their " +
    "positions and go on working.",
  remove:
    "Free the file's entry, so that the entry, the block and the name can be used again. You need not erase the data. " +
    "A file is open while any descriptor refers to it.",
  copy:
    "Make a new, independent file `to` with the same bytes as `from`. Copying moves no position, and works even when " +
    `all ${MAX_OPEN_FILES} descriptors are open.`,
  open:
    "Return a descriptor for the file, at position 0: any non-negative integer that is not open now. A file may be open " +
    "several times, each time with its own position.",
  close: "Free the descriptor. All others stay as they are.",
  read:
    "Copy `count` bytes from the file, starting at the position, to the start of `buffer`. Leave the rest of `buffer` " +
    "alone, advance the position by `count`, and return `count`. Reading exactly up to the end is fine.",
  write:
    "Copy the first `count` bytes of `buffer` into the file at the position, replacing what is there. Leave `buffer` as it " +
    "was, advance the position by `count`, and return `count`. If the write went past the file's end, the size grows to " +
    "where it ended; otherwise the size stays. Other descriptors see the change at once. Filling the block exactly is fine.",
};
