import { rulesOf, type RuleIdWith } from "../../part-one/rules.js";

// A transfer that goes wrong only at other block sizes costs in that test alone.
const IMPORT = "transfer-import transfer-block-size";
const EXPORT = "transfer-export transfer-block-size";
const CLEAN_UP = "transfer-clean-up";

// prettier-ignore
export const RULES = rulesOf([
  ["TR1", "damage", IMPORT, "`importFile` makes a file with all the bytes of the host's file and no others, and changes no other file"],
  ["TR2", "result", IMPORT, "an import is refused with `EFBIG` exactly when the host's file is larger than a block of this disk"],
  ["TR3", "damage", "transfer-import", "`importFile` leaves the host as it was"],
  ["TR4", "damage", EXPORT, "`exportFile` makes a file on the host with all the file's bytes and no others, and leaves the disk as it was"],
  ["TR5", "damage", "transfer-export", "`exportFile` never replaces, changes or removes a file that was on the host"],
  ["TR6", "result", CLEAN_UP, "a transfer is refused with a code of the host's exactly when the host refuses or fails"],
  ["TR7", "damage", CLEAN_UP, "a refused export leaves no part of its file on the host"],
  ["TR8", "result", CLEAN_UP, "an export leaves no temporary file on the host"],
  ["TR9", "result", CLEAN_UP, "however it ends, a transfer leaves no descriptor open on the host"],
  ["TR10", "result", CLEAN_UP, "a transfer needs at most one descriptor on the disk, and closes it however it ends"],
  ["TR11", "result", "transfer-usage", "`usage` counts the files, their bytes, the rest of their blocks and the free blocks"],
  ["TR12", "result", "transfer-import transfer-export", "a transfer that returns has made its file, even an empty one"],
]);

export type RuleId = RuleIdWith<typeof RULES>;
