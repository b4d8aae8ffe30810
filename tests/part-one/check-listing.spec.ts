import { expect, it } from "vitest";
import { failureOf } from "../../engine/judge/case-failure.js";
import { checkListing } from "./check-listing.js";

const FILES = new Map([
  ["notes", 5],
  ["todo", 0],
]);

it.each(["notes 5\ntodo 0\n", "todo\t0\n\n  notes    5", "notes 5\r\ntodo 0\r\n"])("%j is a listing", (listing) => {
  expect(failureOf(() => checkListing(listing, FILES))).toBeUndefined();
});

it.each([
  ["", "L1", 'lacks "notes"'],
  ["todo 0\n", "L1", 'lacks "notes"'],
  ["notes 4\ntodo 0", "L1", 'gives "notes" the size 4, not 5'],
  ["notes 5\nnotes 5", "L1", 'has "notes" twice'],
  ["*** 0", "L1", 'has the line "*** 0"'],
  ["notes 5 bytes\ntodo 0 bytes", "L2", 'has the line "notes 5 bytes", which is not a name and a size'],
])("%j breaks %s, and is shown beside the files", (listing, rule, problem) => {
  const failure = failureOf(() => checkListing(listing, FILES));
  expect([failure.rule, ...failure.message.split("\n")]).toEqual([
    rule,
    `expected a line for each file, but the listing ${problem}`,
    "  files     notes 5, todo 0",
    `  returned  ${JSON.stringify(listing)}`,
  ]);
});

it.each([
  [0, "none"],
  [4000, "f0 0, f1 0, f2 0, f3 0, f4 0, f5 0, and 3994 more"],
])("%d files take one line", (length, shown) => {
  const files = new Map(Array.from({ length }, (_, index) => [`f${index}`, 0]));
  expect(failureOf(() => checkListing("ghost 1", files)).message).toContain(`  files     ${shown}\n`);
});
