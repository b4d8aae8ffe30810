import { breaks } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { requireNoFile } from "../../../engine/judge/compare-files.js";
import { sameBytes } from "../../../engine/judge/data.js";
import { show } from "../../../engine/judge/show.js";
import { edgesOfOldName } from "../edges.js";
import { defineOperation, namesOf, originalOf, type Reason } from "../record.js";
import { NO_SUCH_FILE, ODD_OLD_NAME } from "../refusals.js";

export const FILE_OPEN: Reason<"X3" | "X4"> = {
  code: "EBUSY",
  rule: "X4",
  harmfulRule: "X3",
  when: (call) => [...call.descriptors.files.values()].includes(String(call.args[0])),
  missedHint: () => "how does remove find out whether some descriptor refers to this file?",
  needlessHint: () => "why does your code take this file for open?",
};

export const remove = defineOperation({
  parameters: { name: "old name" },
  weight: 6,
  summary: "free a file's entry",
  task:
    "Free the file's entry, so that the entry, the block and the name can be used again. You need not erase the " +
    "data. A file is open while any descriptor refers to it.",
  rules: {
    X1: ["result", "`remove` frees the file's entry"],
    X2: ["damage", "`remove` destroys no data but that of a file which it frees"],
    X3: ["damage", "a file that is open is never removed", ["lifecycle"]],
    X4: ["result", "`remove` refuses with `EBUSY` exactly when that file is open", ["lifecycle"]],
  },
  refusals: [
    { ...NO_SUCH_FILE, text: "if the file is missing" },
    ODD_OLD_NAME,
    { ...FILE_OPEN, text: "if it is open (come back to this once `open` works)" },
  ],
  changeable: namesOf,
  sideEffectRule: "X2",
  checks: [{ rule: "X1", run: requireRemoved, letsCaseGoOn: true }],
  laterRules: ["S2"],
  edgesOf: edgesOfOldName,
  // A mark that misses its entry leaves the file there, and may land in another.
  explainHarm: () => ({ topic: "X1" }),
});

function requireRemoved(call: Call): void {
  const [name] = namesOf(call);
  const left = call.after.get(name)?.data;
  if (left !== undefined && !sameBytes(left, originalOf(call))) {
    breaks(
      { rule: "X2", topic: "X1" },
      "wrong-file",
      `expected ${show(name)} to be gone, but it is there with other data`,
    );
  }
  requireNoFile(call.after, name);
}
