import { fail } from "./case-failure.js";
import { show } from "./show.js";

/** Fails the case unless `listing` has one line for each of `sizes`, in any of the forms that the rules allow. */
export function checkListing(listing: string, sizes: ReadonlyMap<string, number>): void {
  const seen = new Set<string>();
  for (const rawLine of listing.split("\n")) {
    const line = rawLine.trim();
    if (line === "") continue;
    const [name = "", size = "", ...extra] = line.split(/[ \t]+/);
    if (name.startsWith("*")) wrong(`has the line ${show(line)}`, "are free entries files?");
    if (!/^\d+$/.test(size) || extra.length > 0) {
      wrong(
        `has the line ${show(line)}, which is not a name and a size`,
        "does each line hold a name, blanks, a size in plain decimal, and nothing else?",
      );
    }
    const expected = sizes.get(name);
    if (expected === undefined) wrong(`has ${show(name)}, which is not a file to list`, hintForName(name, sizes));
    if (seen.has(name)) wrong(`has ${show(name)} twice`, "does each call start with an empty listing?");
    if (Number(size) !== expected) {
      wrong(
        `gives ${show(name)} the size ${size.slice(0, 20)}, not ${expected}`,
        "is that the entry's size, in decimal?",
      );
    }
    seen.add(name);
  }
  for (const name of sizes.keys()) {
    if (seen.has(name)) continue;
    const lacksEmptyFiles = sizes.get(name) === 0 && [...seen].every((other) => sizes.get(other) !== 0);
    const hint = `does every file get a line, from the first entry to the last${lacksEmptyFiles ? ", and an empty one too" : ""}?`;
    wrong(`lacks ${show(name)}`, hint);
  }
}

function wrong(problem: string, hint?: string): never {
  return fail("wrong-result", `expected a line for each file, but the listing ${problem}`, hint);
}

function hintForName(name: string, sizes: ReadonlyMap<string, number>): string {
  const runsOn = name.includes("\0") || [...sizes.keys()].some((real) => name.startsWith(real));
  return runsOn ? "where does a name end?" : "is each name shown just as it stands on the disk now?";
}
