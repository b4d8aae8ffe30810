import type { Call } from "../../../engine/judge/checker/model.js";
import { requireFile, requireNoFile } from "../../../engine/judge/compare-files.js";
import { edgesOfBothNames } from "../edges.js";
import { defineOperation, namesOf, originalOf } from "../record.js";
import { BAD_NEW_NAME, NAME_TAKEN, NO_SUCH_FILE, ODD_OLD_NAME, SAME_NAME } from "../refusals.js";

export const rename = defineOperation({
  parameters: { from: "old name", to: "new name" },
  weight: 8,
  summary: "change a file's name",
  task:
    "Give the file `from` the name `to`, even on a full disk. Its data stays, and its open descriptors keep their " +
    "positions and go on working.",
  rules: {
    M1: ["damage", "`rename` changes the file's name and nothing else"],
    M2: ["result", "descriptors stay with their file, and keep their positions, when it is renamed", ["lifecycle"]],
  },
  refusals: [
    { ...NO_SUCH_FILE, text: "if `from` is missing" },
    ODD_OLD_NAME,
    SAME_NAME,
    { ...BAD_NEW_NAME, text: "if `to` is not valid" },
    { ...NAME_TAKEN, text: "if `to` is taken (even by `from`)" },
  ],
  changeable: namesOf,
  sideEffectRule: "M1",
  checks: [{ rule: "M1", run: requireRenamed, letsCaseGoOn: true }],
  track(call) {
    const [from, to] = namesOf(call);
    call.descriptors.moveFiles((name) => (name === from ? to : name));
  },
  laterRules: ["M2"],
  edgesOf: edgesOfBothNames,
});

function requireRenamed(call: Call): void {
  const [from, to] = namesOf(call);
  requireFile(call.after, to, originalOf(call), undefined, () => "what besides the name does your rename change?");
  requireNoFile(call.after, from);
}
