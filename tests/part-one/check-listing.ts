import { breaks } from "../../engine/judge/case-failure.js";
import { show } from "../../engine/judge/show.js";

/** So many files are enough to tell whether a listing in the wrong form has the right facts. */
const FILES_LOOKED_FOR = 20;
const FILES_SHOWN = 6;

/** Fails the case unless `listing` has one line for each of `sizes`, in any of the forms that the rules allow. */
export function checkListing(listing: string, sizes: ReadonlyMap<string, number>): void {
  const wrong: (problem: string, hint?: string, isOnlyTheForm?: boolean) => never = (problem, hint, isOnlyTheForm) => {
    const due = [...sizes].map(([name, size]) => `${name} ${size}`);
    const reason = `expected a line for each file, but the listing ${problem}${showListing(due, listing)}`;
    return breaks({ rule: isOnlyTheForm ? "L2" : "L1", topic: "L1" }, "wrong-result", reason, hint);
  };
  const seen = new Set<string>();
  for (const rawLine of listing.split("\n")) {
    const line = rawLine.trim();
    if (line === "") continue;
    const [name = "", size = "", ...extra] = line.split(/[ \t]+/);
    if (name.startsWith("*")) wrong(`has the line ${show(line)}`, "are free entries files?");
    if (!/^\d+$/.test(size) || extra.length > 0) {
      wrong(`has the line ${show(line)}, which is not a name and a size`, undefined, hasTheFacts(listing, sizes));
    }
    const expected = sizes.get(name);
    if (expected === undefined) wrong(`has ${show(name)}, which is not a file to list`, hintForName(name, sizes));
    if (seen.has(name)) wrong(`has ${show(name)} twice`);
    if (Number(size) !== expected) wrong(`gives ${show(name)} the size ${size.slice(0, 20)}, not ${expected}`);
    seen.add(name);
  }
  if (seen.size === sizes.size) return;
  const missing = [...sizes.keys()].filter((name) => !seen.has(name));
  const lacksJustEmptyFiles = [...sizes].every(([name, size]) => seen.has(name) === size > 0);
  wrong(`lacks ${show(missing[0])}`, lacksJustEmptyFiles ? "is an empty file a file?" : undefined);
}

/** Two more lines for a reason, since the call alone shows nothing: a line for each of the `files`, and what came back. */
export function showListing(files: readonly string[], listing: string): string {
  const more = files.length > FILES_SHOWN ? `, and ${files.length - FILES_SHOWN} more` : "";
  return `\n  files     ${files.slice(0, FILES_SHOWN).join(", ") || "none"}${more}\n  returned  ${show(listing)}`;
}

function hasTheFacts(listing: string, sizes: ReadonlyMap<string, number>): boolean {
  const text = listing.replaceAll(",", "");
  return [...sizes].slice(0, FILES_LOOKED_FOR).every(([name, size]) => text.includes(name) && text.includes(`${size}`));
}

function hintForName(name: string, sizes: ReadonlyMap<string, number>): string | undefined {
  const runsOn = name.includes("\0") || [...sizes.keys()].some((real) => name.startsWith(real));
  return runsOn ? "where does a name end?" : undefined;
}
