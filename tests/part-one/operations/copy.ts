import { MAX_OPEN_FILES } from "../../../skeleton/base/index.js";
import { failureOf, type CaseFailure, type Labels } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { requireFile } from "../../../engine/judge/compare-files.js";
import { hintForBytes, ONE_BYTE_TOO_MANY, symptomOf } from "../data-hints.js";
import { edgesOfBothNames } from "../edges.js";
import { defineOperation, namesOf, originalOf } from "../record.js";
import {
  BAD_NEW_NAME,
  NAME_TAKEN,
  NEEDS_NO_DESCRIPTOR,
  NO_FREE_ENTRY,
  NO_SUCH_FILE,
  ODD_OLD_NAME,
} from "../refusals.js";

export const copy = defineOperation({
  parameters: { from: "old name", to: "new name" },
  weight: 8,
  summary: "make a new file with the same bytes",
  task:
    "Make a new, independent file `to` with the same bytes as `from`. Copying moves no position, and works even " +
    `when all ${MAX_OPEN_FILES} descriptors are open.`,
  rules: {
    P1: ["damage", "`copy` makes a file with the same bytes in a block of its own, and changes no other"],
  },
  refusals: [
    { ...NO_SUCH_FILE, text: "if `from` is missing" },
    ODD_OLD_NAME,
    { ...BAD_NEW_NAME, text: "if `to` is not valid" },
    { ...NAME_TAKEN, text: "if `to` is taken" },
    { ...NO_FREE_ENTRY, text: "if no entry is free" },
    NEEDS_NO_DESCRIPTOR,
  ],
  changeable: (call) => [namesOf(call)[1]],
  sideEffectRule: "P1",
  checks: [{ rule: "P1", run: requireCopied, letsCaseGoOn: true }],
  edgesOf: edgesOfBothNames,
  explainHarm: explainSpill,
});

function requireCopied(call: Call): void {
  const [original, name] = [originalOf(call), namesOf(call)[1]];
  const failure = failureOf(() => requireFile(call.after, name, original));
  if (failure === undefined) return;
  const actual = call.after.get(name)?.data;
  if (actual?.length !== original.length) throw failure;
  throw failure.about({ hint: hintForBytes(original, actual), symptom: symptomOf(original, actual, actual.length) });
}

/** A byte too many in a copy shows only when the block is full: as the first byte of the next file. */
function explainSpill({ mismatch }: CaseFailure): Labels {
  const isSpill = mismatch && symptomOf(mismatch.expected, mismatch.actual, 0) === ONE_BYTE_TOO_MANY;
  return isSpill ? { symptom: ONE_BYTE_TOO_MANY } : {};
}
