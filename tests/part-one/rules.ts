import type { Harm, Rule } from "../../engine/rule.js";
import { MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

const NAMING = "create rename copy";
const REFUSING = "create rename remove copy open close read write";
const EVERY = "format create list rename remove copy open close read write";

/** Makes rules from rows. `tests` holds names with blanks between them. */
export function rulesOf(rows: readonly (readonly [id: string, harm: Harm, tests: string, text: string])[]): Rule[] {
  return rows.map(([id, harm, tests, text]) => ({ id, text, harm, tests: tests.split(" ") }));
}

/** The rules of part one. An id is never given to another rule, since stored results name it. */
// prettier-ignore
export const BASE_RULES = rulesOf([
  ["G1", "convention", REFUSING, "a refusal is an `FsError` with the code for its reason"],
  ["G2", "damage", REFUSING, "a call that should be refused changes no file, and nor does one that is refused"],
  ["G3", "result", REFUSING, "a refused call leaves every buffer, position and descriptor as it was"],
  ["G4", "damage", "list open close read lifecycle", "`list`, `open`, `close`, `read` and the constructor change no file"],
  ["G5", "result", EVERY, "a call with no reason to be refused goes ahead, and throws nothing"],
  ["G6", "result", EVERY, "a call finishes before it returns, within the limits on time, memory and output"],
  ["G7", "result", EVERY, "every operation is implemented"],

  ["N1", "result", NAMING, `a new name is refused with \`EINVAL\` exactly when it is not 1 to ${MAX_NAME_LENGTH} letters and digits`],
  ["N2", "result", `${NAMING} remove open`, "a name finds the file with exactly that name, in any entry, and nothing else"],
  ["N3", "result", NAMING, "a name that is taken is refused with `EEXIST`"],
  ["N4", "damage", NAMING, "a file is never replaced or doubled by another of the same name"],
  ["N5", "damage", "rename remove copy open", "a call never changes a file by mistaking its name"],
  ["S1", "result", "create copy", "a new file is refused with `ENOSPC` exactly when no entry is free"],
  ["S2", "result", "capacity", "an entry that has been freed can be used again"],

  ["F1", "damage", "format", "`format` frees every entry, whatever the disk held"],
  ["F2", "result", "lifecycle", "`format` closes every descriptor"],
  ["C1", "damage", "create", "`create` makes an empty file of that name in a block of its own, and changes no other"],
  ["L1", "result", "list", "`list` returns one line for each file, with its name and size"],
  ["L2", "convention", "list", "a listing has nothing but lines of a name, blanks and a size in plain decimal"],
  ["M1", "damage", "rename", "`rename` changes the file's name and nothing else"],
  ["M2", "result", "lifecycle", "descriptors stay with their file, and keep their positions, when it is renamed"],
  ["X1", "result", "remove", "`remove` frees the file's entry"],
  ["X2", "damage", "remove", "`remove` destroys no data but that of a file which it frees"],
  ["X3", "damage", "lifecycle", "a file that is open is never removed"],
  ["X4", "result", "lifecycle", "`remove` refuses with `EBUSY` exactly when that file is open"],
  ["P1", "damage", "copy", "`copy` makes a file with the same bytes in a block of its own, and changes no other"],

  ["O1", "result", "open", "`open` returns a non-negative integer that is not open already"],
  ["O2", "result", "open", "each descriptor has its own position, which starts at 0"],
  ["O3", "result", "open", `\`open\` refuses with \`EMFILE\` exactly when ${MAX_OPEN_FILES} descriptors are open`],
  ["O4", "result", "capacity", "no operation but `open` needs a free descriptor"],
  ["O5", "damage", "open", "a descriptor refers to the file that was opened"],
  ["D1", "result", "close read write", "a number is refused with `EBADF` exactly when it is not an open descriptor"],
  ["D2", "result", "close", "`close` frees its descriptor, and leaves the others as they were"],

  ["T1", "result", "read write", "a count is refused with `EINVAL` exactly when it is not an integer from 0 to the buffer's length"],
  ["T2", "convention", "read write", "`read` and `write` return the count"],
  ["T3", "result", "read write", "`read` changes only the first `count` bytes of the buffer, and `write` changes none"],
  ["R1", "result", "read", "`read` copies the file's bytes from the position on to the start of the buffer"],
  ["R2", "result", "read", "a read is refused with `ERANGE` exactly when it would end past the file's size"],
  ["R3", "result", "read", "`read` advances the position by the count"],
  ["W1", "damage", "write", "`write` stores the first `count` bytes of the buffer at the position, and keeps the rest of the file"],
  ["W2", "damage", "write", "a write past the file's end grows its size to where the write ended"],
  ["W3", "result", "write", "a write is refused with `EFBIG` exactly when it would end past the block"],
  ["W4", "damage", "write", "overwriting inside a file keeps its size"],
  ["W5", "damage", "write", "`write` changes no other file, and keeps to the disk's format"],
  ["W6", "damage", "write", "`write` advances the position by the count"],

  ["H1", "result", "lifecycle", "later calls see all that a call did, and find every other position and descriptor as it was"],
  ["H2", "damage", "lifecycle", "what a call leaves in memory never makes a later call harm a file"],
  ["H3", "result", "lifecycle", "a new file system has nothing open, and shares nothing with any other"],
]);
