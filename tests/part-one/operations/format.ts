import { fail } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { countOf, show } from "../../../engine/judge/show.js";
import { defineOperation } from "../record.js";

export const format = defineOperation({
  parameters: {},
  weight: 6,
  summary: "free every entry",
  task: "Free every entry, whatever the disk held, and close every descriptor (come back to this once `open` works).",
  rules: {
    F1: ["damage", "`format` frees every entry, whatever the disk held"],
    F2: ["result", "`format` closes every descriptor", ["lifecycle"]],
  },
  takesAnyDisk: true,
  changeable: () => () => true,
  sideEffectRule: "F1",
  checks: [{ rule: "F1", run: requireNoFiles }],
  track: ({ descriptors }) => descriptors.closeAll(),
  laterRules: ["F2", "H3"],
});

function requireNoFiles({ after }: Call): void {
  const [left] = after.keys();
  if (left === undefined) return;
  const reason = `expected every entry to be free, but ${countOf(after.size, "file")} remained: ${show(left)}`;
  fail("wrong-file", reason + (after.size > 1 ? ", …" : ""), "which entries does your loop leave out?");
}
