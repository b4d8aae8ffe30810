// Questions for calls that refused wrongly, failed to refuse, or crashed. A hint quotes nothing from the case.
import { MAX_NAME_LENGTH } from "../../skeleton/base/index.js";
import type { Misbehaviour } from "../host/protocol.js";
import type { Step } from "./step.js";

export const VIEW = "the buffer may be a view into a larger one: where in that does it begin and end?";
const NAME_LIMIT = "how long may a name be, and what else has to fit in its field?";

const MISSED_REFUSALS: Record<string, string> = {
  EBADF: "which numbers are open descriptors right now, and what do you do with every other number?",
  EBUSY: "what would become of a descriptor whose file was removed?",
  EEXIST: "do you look through every entry for the new name, and refuse if any file has it?",
  EFBIG: "where does the write end, counting from the position, and where does the block end?",
  EMFILE: "how many descriptors may be open at once?",
  ENOENT: "what happens when no file has exactly this name, in the same case and to its last character?",
  ENOSPC: "what happens when the search for a free entry finds none?",
  ERANGE: "is a read limited by the block, or by the file's size counted from the position?",
};

const NEEDLESS_REFUSALS: Record<string, string> = {
  EBADF: "does a descriptor stay open until it is closed itself, and can 0 be one?",
  EBUSY: "is this very file still open, and does this operation mind if it is?",
  EEXIST: "does your look-up compare the whole name, exactly as it is, and only of entries in use?",
  EFBIG: "where do the bytes end, counting from the position, and may that be the very end of the block?",
  EMFILE: "how many descriptors are really open, and does this operation need one?",
  ENOENT: "does your search find a file in any entry: the first, the last, and one behind free entries?",
  ENOSPC: "does your search reach every entry, freed ones too, and does this operation need a free one?",
  ERANGE: "has anything changed this descriptor's position, file or size, and may a read end at the file's very end?",
};

const MISBEHAVIOURS: Partial<Record<Misbehaviour, string>> = {
  promise: "is the method marked async?",
  flood: "is there a console.log in a loop that never ends?",
  recursion: "does a method call itself with no way out?",
  overrun: VIEW,
  load: "what runs at the top level of your file, outside the class?",
};

/** For a call that should have refused with one of `codes`, and went ahead or gave another. */
export function hintForRefusal({ args, outcome }: Step, codes: readonly string[]): string | undefined {
  // The check may have the wrong code, or an earlier one may refuse too much. The answer does not say which.
  if (outcome?.kind === "refused") return "which of your checks refused this call, and does its reason apply here?";
  const names = args.filter((arg) => typeof arg === "string");
  if (codes.includes("ENOENT") && (names[0] === "" || names[0]?.startsWith("*"))) {
    return "can your look-up take a free entry for a file?";
  }
  if (codes[0] === "EEXIST" && names[0] === names[1]) return "is a file's own name free, or taken?";
  if (codes[0] !== "EINVAL") return MISSED_REFUSALS[codes[0] ?? ""];
  const name = names.at(-1);
  if (name === undefined) return "which counts are good: what about fractions, negatives and the buffer's length?";
  if (name.length > MAX_NAME_LENGTH) return NAME_LIMIT;
  return name === ""
    ? "how short may a name be?"
    : "exactly which characters pass your check, and does it look at every one?";
}

export function hintForNeedlessRefusal({ operation, args }: Step, code: string): string | undefined {
  if (operation.startsWith("new ")) return "may a constructor refuse, whatever the disk holds?";
  const takesDescriptor = typeof args[0] === "number";
  if (code === "ENOENT" && takesDescriptor) return "does a descriptor remember the file, or only its name?";
  if (code !== "EINVAL") return Object.hasOwn(NEEDLESS_REFUSALS, code) ? NEEDLESS_REFUSALS[code] : undefined;
  if (args[1] instanceof Uint8Array) return "is every whole count from 0 to the buffer's length a good one?";
  const names = args.filter((arg) => typeof arg === "string");
  if (names.length === 0) return undefined;
  const isAtLimit = names.some(({ length }) => length === 1 || length === MAX_NAME_LENGTH);
  return isAtLimit
    ? "how short and how long may a name be, and which characters may it have?"
    : "which characters may a name have, and where?";
}

export function hintForCrash(message: string, shouldHaveRefused: boolean): string | undefined {
  if (/index must be .* it is (-1|undefined|null)/.test(message))
    return "what does your search give when it finds nothing?";
  if (/index must be/.test(message)) return "which is the last index on this disk, and where does your loop stop?";
  if (!shouldHaveRefused) return undefined;
  if (/^(Type|Range)Error/.test(message)) return "do you check the arguments before you use them?";
  return "is what you throw an FsError?";
}

export function hintForMisbehaviour(how: Misbehaviour): string | undefined {
  return MISBEHAVIOURS[how];
}
