import { failureOf } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { requireFile, wrongBuffer } from "../../../engine/judge/compare-files.js";
import { join, sameBytes } from "../../../engine/judge/data.js";
import { hintForSize, hintForWrite, isWrittenElsewhere, POSITION_HINT, symptomOf } from "../data-hints.js";
import { edgesOfTransfer } from "../edges.js";
import { defineOperation, type Reason } from "../record.js";
import { BAD_COUNT, NOT_OPEN } from "../refusals.js";
import { advance, endOf, RETURNS_COUNT, transferOf, type Transfer } from "../transfers.js";

export const PAST_THE_BLOCK: Reason<"W3"> = {
  code: "EFBIG",
  rule: "W3",
  when: (call) => endOf(call) > call.disk.blockSize,
  missedHint: () => "where does this write end, counting from the position?",
  needlessHint: (call) =>
    endOf(call) === call.disk.blockSize ? "may a write end exactly at the end of the block?" : undefined,
};

export const write = defineOperation({
  parameters: { fd: "descriptor", buffer: "data", count: "count" },
  result: "count",
  weight: 12,
  summary: 'write a word, "some text", bytes [68 69 00] or "a"*500',
  task:
    "Copy the first `count` bytes of `buffer` into the file at the position, replacing what is there. Leave " +
    "`buffer` as it was, advance the position by `count`, and return `count`. If the write went past the file's " +
    "end, the size grows to where it ended; otherwise the size stays. Other descriptors see the change at once. " +
    "Filling the block exactly is fine.",
  rules: {
    W1: [
      "damage",
      "`write` stores the first `count` bytes of the buffer at the position, and keeps the rest of the file",
    ],
    W2: ["damage", "a write past the file's end grows its size to where the write ended"],
    W3: ["result", "a write is refused with `EFBIG` exactly when it would end past the block"],
    W4: ["damage", "overwriting inside a file keeps its size"],
    W5: ["damage", "`write` changes no other file, and keeps to the disk's format"],
    W6: ["damage", "`write` advances the position by the count"],
  },
  refusals: [
    { ...NOT_OPEN, text: "if `fd` is not open" },
    { ...BAD_COUNT, text: "unless `count` is an integer from 0 to `buffer.length`" },
    { ...PAST_THE_BLOCK, text: "if position + count is past the end of the block" },
  ],
  changeable: ({ args, descriptors }) => [descriptors.files.get(args[0] as number)],
  sideEffectRule: "W5",
  checks: [
    // A wrong size breaks one of these two. For wrong bytes, `requireWritten` names W1.
    { rule: "W4", when: (call) => !grows(transferOf(call)), run: requireWritten, letsCaseGoOn: true },
    { rule: "W2", when: (call) => grows(transferOf(call)), run: requireWritten, letsCaseGoOn: true },
    { rule: "T3", run: requireSameBuffer },
    RETURNS_COUNT,
  ],
  track: advance,
  laterRules: ["W1", "W6"],
  edgesOf: edgesOfTransfer,
  // Bytes that miss their place may land in the file itself or in another, and that is one mistake.
  explainHarm: () => ({ topic: "W1" }),
});

function grows({ old, position, count }: Transfer): boolean {
  return position + count > old.length;
}

function requireWritten(call: Call): void {
  const transfer = transferOf(call);
  const { name, old, position, count, buffer } = transfer;
  const expected = join(old.subarray(0, position), buffer.subarray(0, count), old.subarray(position + count));
  const failure = failureOf(() => requireFile(call.after, name, expected, call.before));
  if (failure === undefined) return;
  const actual = call.after.get(name)?.data ?? expected;
  const hasRightBytes = sameBytes(actual.subarray(0, expected.length), expected.subarray(0, actual.length));
  if (!hasRightBytes && isWrittenElsewhere(transfer, actual))
    throw failure.about({ rule: "W1", isMisplaced: true, hint: POSITION_HINT });
  if (actual.length !== expected.length) throw failure.about({ topic: "size", hint: hintForSize(transfer, actual) });
  const symptom = symptomOf(expected.subarray(position), actual.subarray(position), count);
  const hint = hintForWrite(transfer, expected, actual, call.step.view !== undefined);
  throw failure.about({ rule: "W1", symptom, hint });
}

function requireSameBuffer(call: Call): void {
  const { buffer, bufferAfter } = transferOf(call);
  if (sameBytes(buffer, bufferAfter)) return;
  throw wrongBuffer("expected write to leave the buffer alone, but it changed", buffer, bufferAfter);
}
