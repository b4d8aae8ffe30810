import { failureOf } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { requireBytesRead, wrongBuffer } from "../../../engine/judge/compare-files.js";
import { join, sameBytes } from "../../../engine/judge/data.js";
import { countOf } from "../../../engine/judge/show.js";
import { hintForRead, symptomOf } from "../data-hints.js";
import { edgesOfTransfer } from "../edges.js";
import { defineOperation, type Reason } from "../record.js";
import { BAD_COUNT, NOT_OPEN } from "../refusals.js";
import { advance, endOf, RETURNS_COUNT, sizeOf, transferOf } from "../transfers.js";

export const PAST_THE_FILE: Reason<"R2"> = {
  code: "ERANGE",
  rule: "R2",
  when: (call) => endOf(call) > sizeOf(call),
  missedHint: () => "where does this read end, counting from the position?",
  needlessHint: (call) => (endOf(call) === sizeOf(call) ? "may a read end exactly at the end of the file?" : undefined),
};

export const read = defineOperation({
  parameters: { fd: "descriptor", buffer: "buffer", count: "count" },
  result: "count",
  weight: 12,
  summary: "read bytes, and show them",
  task:
    "Copy `count` bytes from the file, starting at the position, to the start of `buffer`. Leave the rest of " +
    "`buffer` alone, advance the position by `count`, and return `count`. Reading exactly up to the end is fine.",
  rules: {
    R1: ["result", "`read` copies the file's bytes from the position on to the start of the buffer"],
    R2: ["result", "a read is refused with `ERANGE` exactly when it would end past the file's size"],
    R3: ["result", "`read` advances the position by the count"],
  },
  refusals: [
    { ...NOT_OPEN, text: "if `fd` is not open" },
    { ...BAD_COUNT, text: "unless `count` is an integer from 0 to `buffer.length`" },
    { ...PAST_THE_FILE, text: "if position + count is past the file's size" },
  ],
  checks: [
    { rule: "R1", run: requireRead, letsCaseGoOn: true },
    { rule: "T3", run: requireRestOfBuffer },
    RETURNS_COUNT,
  ],
  track: advance,
  laterRules: ["R3"],
  edgesOf: edgesOfTransfer,
});

function requireRead(call: Call): void {
  const transfer = transferOf(call);
  const { old, position, count, bufferAfter } = transfer;
  const expected = old.subarray(position, position + count);
  const failure = failureOf(() => requireBytesRead(expected, bufferAfter, () => hintForRead(transfer)));
  if (failure) throw failure.about({ symptom: symptomOf(expected, bufferAfter.subarray(0, count), count) });
}

function requireRestOfBuffer(call: Call): void {
  const { buffer, bufferAfter, count } = transferOf(call);
  if (sameBytes(buffer.subarray(count), bufferAfter.subarray(count))) return;
  const reason = `expected the buffer to stay as it was after its first ${countOf(count, "byte")}, but it changed`;
  const expected = join(bufferAfter.subarray(0, count), buffer.subarray(count));
  throw wrongBuffer(reason, expected, bufferAfter).about({
    topic: "R1",
    symptom: symptomOf(expected, bufferAfter, count),
  });
}
