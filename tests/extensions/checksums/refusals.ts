import type { PendingCall, Refusal } from "../../../engine/judge/checker/model.js";
import { GENERAL_RULES } from "../../../engine/rule.js";
import { hintForMissedDamage } from "./hints.js";
import type { RuleId } from "./rules.js";
import { CAPACITY, isDamaged, trailedFile, type TrailedFile } from "./trailer-layout.js";

/** The topic of all that rests on a file's trailer, since a solution has one way to tell sound from damaged. */
export const SOUNDNESS = "soundness";

/** The file that a call is about, as it was before. */
function fileOf({ args: [first], before, descriptors }: PendingCall): TrailedFile | undefined {
  return trailedFile(before, typeof first === "string" ? first : descriptors.files.get(first as number));
}

const positionOf = ({ args, descriptors }: PendingCall): number => descriptors.positions.get(args[0] as number) ?? NaN;
const endOf = (call: PendingCall): number => positionOf(call) + Number(call.args[2]);
const sizeOf = (call: PendingCall): number => fileOf(call)?.data.length ?? NaN;
const onDamage = (call: PendingCall): boolean => isDamaged(fileOf(call));
const replaces = (call: PendingCall): boolean => positionOf(call) === 0 && endOf(call) >= sizeOf(call);

const DAMAGED = { code: "EIO", topic: SOUNDNESS, when: onDamage };

export const READS_DAMAGE: Refusal<RuleId> = {
  ...DAMAGED,
  rule: "CK6",
  missedHint: (call) =>
    call.args[2] === 0 ? "is the file checked even when the count is 0?" : hintForMissedDamage(fileOf(call)),
};

export const COPIES_DAMAGE: Refusal<RuleId> = {
  ...DAMAGED,
  rule: "CK8",
  needlessRule: GENERAL_RULES.goesAhead,
  missedHint: () => "how does copy find out whether the original is sound?",
};

export const HIDES_DAMAGE: Refusal<RuleId> = {
  ...DAMAGED,
  rule: "CK9",
  harmfulRule: "CK9",
  needlessRule: "CK10",
  when: (call) => onDamage(call) && !replaces(call),
  missedHint: () => "what vouches for the old bytes that this write leaves in the file?",
  needlessHint: (call) => (onDamage(call) ? "would any old byte be left after this write?" : undefined),
};

/** No bytes replace a damaged empty file as well as they leave it alone, so either answer is right. */
export const WRITES_NOTHING_TO_DAMAGE: Refusal<RuleId> = {
  ...HIDES_DAMAGE,
  isOptional: true,
  when: (call) => onDamage(call) && endOf(call) === 0,
};

export const IGNORES_DAMAGE: Refusal<RuleId> = {
  code: "EIO",
  rule: GENERAL_RULES.goesAhead,
  topic: SOUNDNESS,
  when: () => false,
  needlessHint: (call) => (onDamage(call) ? "does this operation hand out any of the file's data?" : undefined),
};

export const PAST_THE_CAPACITY: Refusal<RuleId> = {
  code: "EFBIG",
  rule: "CK5",
  when: (call) => endOf(call) > CAPACITY,
  missedHint: () => "how much of the block would this write leave for the trailer?",
  needlessHint: (call) =>
    endOf(call) === CAPACITY && call.args[2] === (call.args[1] as Uint8Array).length
      ? "may a write end exactly where the trailer begins?"
      : undefined,
};
