import { rulesOf } from "../../rules.js";
import { JOURNAL_SIZE } from "./host/write-log.js";

const CUT = "journal-entries journal-rename journal-write";

// prettier-ignore
export const RULES = rulesOf([
  ["J1", "result", "journal-store", `every read and write stays within the device, whose last ${JOURNAL_SIZE} bytes are the journal`],
  ["J2", "damage", "journal-store", "when a call returns, the device's directory and blocks hold all that it did"],
  ["J3", "damage", CUT, "after a power cut at any byte of a call, `recover` leaves the files all old or all new"],
  ["J4", "damage", CUT, "once a call or `recover` has returned, `recover` changes no file, and nor does it on a journal of zeros"],
  ["J5", "damage", "journal-recover", "after a power cut at any byte of `recover`, running it again leaves the files all old or all new"],
  ["J6", "result", "journal-recover", "`recover` throws nothing, wherever the power went"],
  ["J7", "damage", "journal-reuse", "calls after a recovery are as safe as any others"],
  ["J8", "damage", "journal-reuse", "`format` leaves nothing for `recover` to bring back, whatever the journal held"],
]);
