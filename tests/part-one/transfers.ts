import { fail, failureOf } from "../../engine/judge/case-failure.js";
import type { Call, Check, Operation } from "../../engine/judge/checker/model.js";
import { requireBytesRead, requireFile, wrongBuffer } from "../../engine/judge/compare-files.js";
import { join, sameBytes } from "../../engine/judge/data.js";
import { countOf, show } from "../../engine/judge/show.js";
import { hintForRead, hintForSize, hintForWrite, isWrittenElsewhere, POSITION_HINT, symptomOf } from "./data-hints.js";
import { edgesOfTransfer } from "./edges.js";
import { REFUSALS } from "./refusals.js";

/** A read or a write, with the descriptor's file as it was before. */
export interface Transfer {
  name: string;
  old: Uint8Array;
  position: number;
  count: number;
  buffer: Uint8Array;
  bufferAfter: Uint8Array;
}

export function transferOf({ args, argsAfter, before, descriptors }: Call): Transfer {
  const [fd, buffer, count] = args as [number, Uint8Array, number];
  const name = descriptors.files.get(fd) ?? "";
  const [old = new Uint8Array(), position = 0] = [before.get(name)?.data, descriptors.positions.get(fd)];
  return { name, old, position, count, buffer, bufferAfter: argsAfter[1] as Uint8Array };
}

const RETURNS_COUNT: Check = {
  rule: "T2",
  comesLast: true,
  run({ operation, args: [, , count], result }) {
    if (result !== count)
      fail("wrong-result", `expected ${operation} to return ${show(count)}, but it returned ${show(result)}`);
  },
};

const LEAVES_REST_OF_BUFFER: Check = {
  rule: "T3",
  run(call) {
    const { buffer, bufferAfter, count } = transferOf(call);
    if (sameBytes(buffer.subarray(count), bufferAfter.subarray(count))) return;
    const reason = `expected the buffer to stay as it was after its first ${countOf(count, "byte")}, but it changed`;
    const expected = join(bufferAfter.subarray(0, count), buffer.subarray(count));
    throw wrongBuffer(reason, expected, bufferAfter).about({
      topic: "R1",
      symptom: symptomOf(expected, bufferAfter, count),
    });
  },
};

const LEAVES_BUFFER: Check = {
  rule: "T3",
  run(call) {
    const { buffer, bufferAfter } = transferOf(call);
    if (sameBytes(buffer, bufferAfter)) return;
    throw wrongBuffer("expected write to leave the buffer alone, but it changed", buffer, bufferAfter);
  },
};

export const read: Operation = {
  refusals: REFUSALS.read,
  edgesOf: edgesOfTransfer,
  checks: [{ rule: "R1", run: requireRead, isOnlyNoted: true }, LEAVES_REST_OF_BUFFER, RETURNS_COUNT],
  track: advance,
  laterRules: ["R3"],
};

export const write: Operation = {
  reach: ({ args, descriptors }) => [descriptors.files.get(args[0] as number)],
  reachRule: "W5",
  // Bytes that miss their place may land in the file itself or in another, and that is one mistake.
  explainHarm: () => ({ topic: "W1" }),
  refusals: REFUSALS.write,
  edgesOf: edgesOfTransfer,
  checks: [
    { rule: "W4", when: (call) => !grows(transferOf(call)), run: requireWritten, isOnlyNoted: true },
    { rule: "W2", when: (call) => grows(transferOf(call)), run: requireWritten, isOnlyNoted: true },
    LEAVES_BUFFER,
    RETURNS_COUNT,
  ],
  track: advance,
  laterRules: ["W1", "W6"],
};

function advance({ args, descriptors: { positions } }: Call): void {
  const position = positions.get(args[0] as number);
  if (position !== undefined) positions.set(args[0] as number, position + Number(args[2]));
}

function grows({ old, position, count }: Transfer): boolean {
  return position + count > old.length;
}

function requireRead(call: Call): void {
  const transfer = transferOf(call);
  const { old, position, count, bufferAfter } = transfer;
  const expected = old.subarray(position, position + count);
  const failure = failureOf(() => requireBytesRead(expected, bufferAfter, () => hintForRead(transfer)));
  if (failure) throw failure.about({ symptom: symptomOf(expected, bufferAfter.subarray(0, count), count) });
}

function requireWritten(call: Call): void {
  const transfer = transferOf(call);
  const { name, old, position, count, buffer } = transfer;
  const expected = join(old.subarray(0, position), buffer.subarray(0, count), old.subarray(position + count));
  const failure = failureOf(() => requireFile(call.after, name, expected, call.before));
  if (failure === undefined) return;
  const actual = call.after.get(name)?.data ?? expected;
  const hasRightBytes = sameBytes(actual.subarray(0, expected.length), expected.subarray(0, actual.length));
  if (!hasRightBytes && isWrittenElsewhere(transfer, actual)) throw failure.about({ rule: "W1", hint: POSITION_HINT });
  if (actual.length !== expected.length) throw failure.about({ topic: "size", hint: hintForSize(transfer, actual) });
  const symptom = symptomOf(expected.subarray(position), actual.subarray(position), count);
  const hint = hintForWrite(transfer, expected, actual, call.step.view !== undefined);
  throw failure.about({ rule: "W1", symptom, hint });
}
