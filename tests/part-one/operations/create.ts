import type { Call } from "../../../engine/judge/checker/model.js";
import { requireFile } from "../../../engine/judge/compare-files.js";
import { edgesOfNewName } from "../edges.js";
import { defineOperation, namesOf } from "../record.js";
import { BAD_NEW_NAME, NAME_TAKEN, NEEDS_NO_DESCRIPTOR, NO_FREE_ENTRY } from "../refusals.js";

export const create = defineOperation({
  parameters: { name: "new name" },
  weight: 10,
  summary: "make an empty file",
  task: "Make an empty file in a free entry. Mind what the entry's last owner left in it.",
  rules: {
    C1: ["damage", "`create` makes an empty file of that name in a block of its own, and changes no other"],
  },
  refusals: [
    { ...BAD_NEW_NAME, text: "if the name is not valid" },
    { ...NAME_TAKEN, text: "if it is taken" },
    { ...NO_FREE_ENTRY, text: "if no entry is free" },
    NEEDS_NO_DESCRIPTOR,
  ],
  changeable: namesOf,
  sideEffectRule: "C1",
  checks: [{ rule: "C1", run: requireEmptyFile, letsCaseGoOn: true }],
  laterRules: ["H1", "H2", "O4"],
  edgesOf: edgesOfNewName,
});

function requireEmptyFile(call: Call): void {
  requireFile(call.after, namesOf(call)[0], new Uint8Array(), call.before, () => "what sets the size of a new file?");
}
