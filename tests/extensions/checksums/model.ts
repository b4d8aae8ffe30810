// Part one's operations on a disk that goes bad, and the two new ones.
import { crc32 } from "node:zlib";
import { breaks, fail } from "../../../engine/judge/case-failure.js";
import type { Call, Check, Model, Operation, Refusal } from "../../../engine/judge/checker/model.js";
import { sameBytes } from "../../../engine/judge/data.js";
import { blameEarlierCall } from "../../part-one/blame.js";
import { OPERATIONS } from "../../part-one/operations.js";
import { BAD_COUNT, NEEDS_NO_DESCRIPTOR, NOT_OPEN } from "../../part-one/refusals.js";
import { transferOf } from "../../part-one/transfers.js";
import { show } from "../../../engine/judge/show.js";
import { blameCrc } from "./blame.js";
import { hintForCrc, hintForMissedDamage, hintForTrailer } from "./hints.js";
import {
  COPIES_DAMAGE,
  HIDES_DAMAGE,
  IGNORES_DAMAGE,
  PAST_THE_CAPACITY,
  READS_DAMAGE,
  SOUNDNESS,
  WRITES_NOTHING_TO_DAMAGE,
} from "./refusals.js";
import type { RuleId } from "./rules.js";
import { isDamaged, showCrc, SOUND, trailedFile } from "./trailer-layout.js";

const { create, list, rename, remove, copy, open, close, read, write } = OPERATIONS;

const sealsNewFile = (rule: RuleId): Check<RuleId> => ({
  rule,
  run: (call) => requireSound(call, String(call.args.at(-1))),
});

/** Part one only notes a wrong file after these, and leaves it to the case. Here the cases leave it to the model. */
const enforced = ({ checks = [] }: Operation<RuleId>): Check<RuleId>[] =>
  checks.map((check) => ({ ...check, letsCaseGoOn: false }));

const refusing = (operation: Operation<RuleId>, refusal: Refusal<RuleId>): Operation<RuleId> => ({
  ...operation,
  refusals: [...(operation.refusals ?? []), refusal],
});

export const MODEL: Model<RuleId> = {
  operations: {
    ...OPERATIONS,
    crc32: { takesAnyDisk: true, checks: [{ rule: "CK1", run: requireCrc }] },
    scrub: {
      sideEffectRule: "CK3",
      refusals: [NEEDS_NO_DESCRIPTOR],
      checks: [{ rule: "CK2", run: requireDamagedNames }],
    },
    create: { ...create, checks: [...enforced(create), sealsNewFile("CK4")] },
    list: refusing(list, IGNORES_DAMAGE),
    rename: {
      ...refusing(rename, IGNORES_DAMAGE),
      checks: [...enforced(rename), { rule: "CK3", run: requireSameTrailer }],
    },
    remove: refusing(remove, IGNORES_DAMAGE),
    copy: { ...refusing(copy, COPIES_DAMAGE), checks: [...enforced(copy), sealsNewFile("CK7")] },
    open: refusing(open, IGNORES_DAMAGE),
    close: refusing(close, IGNORES_DAMAGE),
    read: refusing(refusing(read, NEEDS_NO_DESCRIPTOR), READS_DAMAGE),
    write: {
      ...write,
      refusals: [NOT_OPEN, BAD_COUNT, PAST_THE_CAPACITY, WRITES_NOTHING_TO_DAMAGE, HIDES_DAMAGE],
      checks: [...(write.checks ?? []), { rule: "CK4", run: requireSealedWrite }],
    },
  },
  blame: (shortest) => blameCrc(shortest) ?? blameEarlierCall(shortest),
};

function requireSealedWrite(call: Call): void {
  const { name, buffer, count } = transferOf(call);
  requireSound(call, name, buffer.subarray(0, count));
}

function requireSound({ before, after }: Call, name: string, written?: Uint8Array): void {
  const file = trailedFile(after, name);
  if (file?.attributes === SOUND) return;
  const reason = `expected ${show(name)} to be ${SOUND}, but it is ${file?.attributes ?? "gone"}`;
  breaks({ topic: SOUNDNESS }, "wrong-file", reason, file && hintForTrailer(file, trailedFile(before, name), written));
}

function requireSameTrailer({ args: [from, to], before, after }: Call): void {
  const [expected, actual] = [before.get(String(from))?.attributes, after.get(String(to))?.attributes];
  if (expected === actual) return;
  const hint = "should a new name make any difference to the trailer?";
  fail("wrong-file", `expected ${show(to)} to be ${expected}, but it is ${actual}`, hint);
}

function requireCrc({ args: [data], argsAfter: [dataAfter], result }: Call): void {
  if (!(data instanceof Uint8Array && dataAfter instanceof Uint8Array)) return;
  if (!sameBytes(data, dataAfter)) fail("wrong-buffer", "expected crc32 to leave its data alone, but it changed");
  const expected = crc32(data);
  if (result === expected) return;
  const reason = `expected crc32 to return ${expected} (${showCrc(expected)}), but it returned ${show(result)}`;
  fail("wrong-result", reason, hintForCrc(data, result));
}

function requireDamagedNames({ result, before }: Call): void {
  if (!Array.isArray(result) || !result.every((name) => typeof name === "string")) {
    fail("wrong-result", `expected scrub to return an array of names, but it returned ${show(result)}`);
  }
  const damaged = [...before.keys()].filter((name) => isDamaged(before.get(name)));
  const missed = damaged.filter((name) => !result.includes(name));
  if (missed.length === 0 && result.length === damaged.length) return;
  const reason = `expected scrub to name ${show(damaged)} in any order, but it returned ${show(result)}`;
  const hints = new Set(missed.map((name) => hintForMissedDamage(trailedFile(before, name))));
  if (result.some((name) => name.startsWith("*"))) fail("wrong-result", reason, "are free entries files?");
  if (new Set(result).size < result.length) fail("wrong-result", reason, "how often may one file be named?");
  breaks({ topic: SOUNDNESS }, "wrong-result", reason, hints.size === 1 ? [...hints][0] : undefined);
}
