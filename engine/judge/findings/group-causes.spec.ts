import { expect, it } from "vitest";
import { groupCauses } from "./group-causes.js";

/** "write W1 wrong-file". The topic is the rule, unless `more` says otherwise. */
const cause = (words, { location, ...more } = {}) => {
  const [operation, rule, kind] = words.split(" ");
  return { operation, rule, kind, topic: rule, needs: [], example: { location }, ...more };
};
const SPILL = { symptom: "one byte too many" };
const SPOILER = { topic: "state", shownBy: "read", spoilsLaterCalls: true };
const wrongCode = (location) => cause("create G1 wrong-refusal", { topic: "N3", otherTopic: "N1", location });

it.each([
  ["two operations that fail alike", 1, [cause("read T1 missing-refusal"), cause("write T1 missing-refusal")]],
  ["two that fail in other ways", 2, [cause("read T1 missing-refusal"), cause("write T1 needless-refusal")]],
  [
    "two that an experiment has linked",
    1,
    [cause("open N2 needless-refusal"), cause("create N4 missing-refusal", { topic: "N2", shownBy: "create" })],
  ],
  ["two that crash", 2, [cause("list G5 crash"), cause("copy G5 crash")]],
  ["three that crash", 1, [cause("list G5 crash"), cause("copy G5 crash"), cause("open G5 crash")]],
  ["two topics of one operation", 2, [cause("write W1 wrong-file"), cause("write W4 wrong-file")]],
  ["one symptom in two operations", 1, [cause("read T3 wrong-buffer", SPILL), cause("write W1 wrong-file", SPILL)]],
  [
    "a symptom by chance",
    2,
    [cause("read T3 wrong-buffer", SPILL), cause("write W1 wrong-file", SPILL), cause("write W1 wrong-file")],
  ],
  [
    "a wrong code from a check that refuses too much",
    1,
    [cause("create N1 needless-refusal", { location: "a:1" }), wrongCode("a:1")],
  ],
  ["a wrong code from another line", 2, [cause("create N1 needless-refusal", { location: "a:1" }), wrongCode("a:2")]],
  [
    "what shows only after a faulty close",
    1,
    [cause("close D2 missing-refusal", SPOILER), cause("remove X4 needless-refusal", { needs: ["close"] })],
  ],
  ["what shows without it", 2, [cause("close D2 missing-refusal", SPOILER), cause("remove X4 needless-refusal")]],
])("%s: %d", (_, count, causes) => {
  expect(groupCauses(causes)).toHaveLength(count);
});
