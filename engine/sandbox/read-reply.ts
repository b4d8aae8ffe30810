// A reply is untrusted input. It is checked by hand: there are thousands in a grade, and the kit has no schema library.
import { decodeFrame } from "../host/frame.js";
import { MISBEHAVIOURS, type Outcome, type Reply } from "../host/protocol.js";

const LONGEST_TEXT = 1000;

/** Throws unless `frame` holds a well-formed reply. A frame can carry only plain data, so any returned value will do. */
export function readReply(frame: Buffer): Reply {
  const reply = decodeFrame(frame) as Reply;
  const { outcome, buffers, changes } = reply;
  const isSound =
    isOutcome(outcome) &&
    buffers.every(({ index, bytes }) => isCount(index) && bytes instanceof Uint8Array) &&
    changes.every(({ disk, offset, bytes }) => isCount(disk) && isCount(offset) && bytes instanceof Uint8Array);
  if (!isSound) throw new Error("the reply makes no sense");
  return reply;
}

function isOutcome(outcome: Outcome): boolean {
  if (outcome.kind === "returned") return true;
  const { message, position } = outcome;
  if (!isText(message) || (position !== undefined && !(isCount(position.line) && isCount(position.column))))
    return false;
  if (outcome.kind === "refused") return isText(outcome.code);
  return outcome.kind === "threw" || (outcome.kind === "misbehaved" && MISBEHAVIOURS.includes(outcome.how));
}

function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isText(value: unknown): boolean {
  return typeof value === "string" && value.length <= LONGEST_TEXT;
}
