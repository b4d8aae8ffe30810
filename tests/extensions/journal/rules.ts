import { rulesOf, type RuleIdWith } from "../../part-one/rules.js";
import { JOURNAL_SIZE } from "./host/write-log.js";

const CUT = "journal-entries journal-rename journal-write";

/** The point of the extension is three rules, so that a journal which keeps no call safe pays in three tests. */
const afterCutIn = (calls: string): string =>
  `after a power cut at any byte of ${calls}, \`recover\` leaves the files all old or all new`;

const RULES_OF_A_CUT: Record<string, string> = { rename: "J4", write: "J5", recover: "J7" };

/** The rule that is broken when a cut in `operation` leaves the files neither old nor new. */
export function ruleOfCutIn(operation: string): string {
  return RULES_OF_A_CUT[operation] ?? "J3";
}

/** Cuts in different calls mostly go wrong for one reason, and so make one finding. */
export function topicOf(rule: string): string {
  return ["J4", "J5"].includes(rule) ? "J3" : rule;
}

// prettier-ignore
export const RULES = rulesOf([
  ["J1", "result", "journal-store", `every read and write stays within the device, whose last ${JOURNAL_SIZE} bytes are the journal`],
  ["J2", "damage", "journal-store", "when a call returns, the device's directory and blocks hold all that it did"],
  ["J3", "damage", "journal-entries", afterCutIn("`create`, `remove` or `copy`")],
  ["J4", "damage", "journal-rename", afterCutIn("`rename`")],
  ["J5", "damage", "journal-write", afterCutIn("`write`")],
  ["J6", "damage", CUT, "once a call or `recover` has returned, `recover` changes no file, and nor does it on a journal of zeros"],
  ["J7", "damage", "journal-recover", "after a power cut at any byte of `recover`, running it again leaves the files all old or all new"],
  ["J8", "result", "journal-recover", "`recover` throws nothing, wherever the power went"],
  ["J9", "damage", "journal-reuse", "calls after a recovery are as safe as any others"],
  ["J10", "damage", "journal-reuse", "`format` leaves nothing for `recover` to bring back, whatever the journal held"],
]);

export type RuleId = RuleIdWith<typeof RULES>;
