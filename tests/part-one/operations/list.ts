import { fail } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { show } from "../../../engine/judge/show.js";
import { checkListing } from "../check-listing.js";
import { defineOperation } from "../record.js";

export const list = defineOperation({
  parameters: {},
  result: "listing",
  weight: 6,
  summary: "show what your list returns",
  task:
    "Return one line for each file, in any order: its name, blanks or tabs, and its size in decimal, as in `notes " +
    "5`. Add no heading or total. Blank lines and blanks around a line are ignored.",
  rules: {
    L1: ["result", "`list` returns one line for each file, with its name and size"],
    L2: ["convention", "a listing has nothing but lines of a name, blanks and a size in plain decimal"],
  },
  checks: [
    { rule: "L1", run: requireText },
    { rule: "L2", run: requireListing, letsCaseGoOn: true },
  ],
});

export function requireText({ result }: Call): void {
  if (typeof result === "string") return;
  const hint = result === undefined ? "do you return the listing?" : undefined;
  fail("wrong-result", `expected list to return a string, but it returned ${show(result)}`, hint);
}

function requireListing({ result, before }: Call): void {
  const sizes = new Map<string, number>();
  for (const [name, { data }] of before) sizes.set(name, data.length);
  checkListing(result as string, sizes);
}
