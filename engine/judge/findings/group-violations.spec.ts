import { expect, it } from "vitest";
import { groupViolations } from "./group-violations.js";

/** "write W1 wrong-file". The topic is the rule, unless `more` says otherwise. */
const violation = (words, { location, ...more } = {}) => {
  const [operation, rule, kind] = words.split(" ");
  return { operation, rule, kind, topic: rule, needs: [], example: { location }, ...more };
};
const SPILL = { symptom: "one byte too many" };
const SPOILS_STATE = { topic: "state", shownBy: "read", spoilsLaterCalls: true };
const wrongCode = (location) => violation("create G1 wrong-refusal", { topic: "N3", otherTopic: "N1", location });

it.each([
  ["two operations that fail alike", 1, [violation("read T1 missing-refusal"), violation("write T1 missing-refusal")]],
  ["two that fail in other ways", 2, [violation("read T1 missing-refusal"), violation("write T1 needless-refusal")]],
  [
    "two that an experiment has linked",
    1,
    [violation("open N2 needless-refusal"), violation("create N4 missing-refusal", { topic: "N2", shownBy: "create" })],
  ],
  ["two that crash", 2, [violation("list G5 crash"), violation("copy G5 crash")]],
  ["three that crash", 1, [violation("list G5 crash"), violation("copy G5 crash"), violation("open G5 crash")]],
  ["two topics of one operation", 2, [violation("write W1 wrong-file"), violation("write W4 wrong-file")]],
  [
    "one symptom in two operations",
    1,
    [violation("read T3 wrong-buffer", SPILL), violation("write W1 wrong-file", SPILL)],
  ],
  [
    "a symptom by chance",
    2,
    [
      violation("read T3 wrong-buffer", SPILL),
      violation("write W1 wrong-file", SPILL),
      violation("write W1 wrong-file"),
    ],
  ],
  [
    "a wrong code from a check that refuses too much",
    1,
    [violation("create N1 needless-refusal", { location: "a:1" }), wrongCode("a:1")],
  ],
  [
    "a wrong code from another line",
    2,
    [violation("create N1 needless-refusal", { location: "a:1" }), wrongCode("a:2")],
  ],
  [
    "what shows only after a faulty close",
    1,
    [
      violation("close D2 missing-refusal", SPOILS_STATE),
      violation("remove X4 needless-refusal", { needs: ["close"] }),
    ],
  ],
  [
    "what shows without it",
    2,
    [violation("close D2 missing-refusal", SPOILS_STATE), violation("remove X4 needless-refusal")],
  ],
])("%s: %d", (_, count, violations) => {
  expect(groupViolations(violations)).toHaveLength(count);
});
