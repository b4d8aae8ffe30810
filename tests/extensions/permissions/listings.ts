import { breaks, fail } from "../../../engine/judge/case-failure.js";
import { checkListing, showListing } from "../../part-one/check-listing.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import type { StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";
import { flagsIn, HIDDEN } from "./flags-layout.js";

/** A mistake that has nothing to do with the flags breaks a rule of part one. */
export function requireListing({ result, before }: Call): void {
  const listed = new Set(linesOf(result as string).map(([name]) => name));
  const [hidden, visible] = [[] as string[], new Map<string, number>()];
  for (const [name, { data }] of before) {
    if (flagsIn(before, name) & HIDDEN) hidden.push(name);
    else visible.set(name, data.length);
  }
  const wrong = (name: string, due: string): never =>
    breaks(
      "PE8",
      "wrong-result",
      `expected list to ${due} ${show(name)}, whose flags are ${before.get(name)?.attributes}${shown(before, result)}`,
      "how do you test for the hidden flag?",
    );

  const exposed = hidden.find((name) => listed.has(name));
  if (exposed !== undefined) wrong(exposed, "leave out");
  const missing = [...visible.keys()].filter((name) => !listed.has(name));
  const lacksOnlyFlagged =
    listed.size + missing.length === visible.size && missing.every((name) => flagsIn(before, name));
  if (missing[0] !== undefined && lacksOnlyFlagged) wrong(missing[0], "show");
  checkListing(result as string, visible);
}

export function requireFullListing({ result, before }: Call): void {
  if (typeof result !== "string") {
    fail("wrong-result", `expected listAll to return a string, but it returned ${show(result)}`);
  }
  const due = new Map([...before].map((file) => [fullLine(file), file[0]]));
  for (const words of linesOf(result)) {
    const line = words.join(" ");
    if (due.delete(line.replace(/ 0+(?=\d)/, " "))) continue;
    const [name = "", size, letters] = words;
    const file = before.get(name);
    const hasOtherLetters = file?.data.length === Number(size) && letters !== file.attributes;
    const reason = `expected one line for each file, with its size and flags, but listAll has ${show(line)}${shown(before, result)}`;
    fail("wrong-result", reason, hasOtherLetters ? "which character stands for each flag, in which place?" : undefined);
  }
  const [missing] = due.keys();
  if (missing === undefined) return;
  const left = new Set(due.values());
  const lacksOnlyHidden = [...before.keys()].every(
    (name) => left.has(name) === Boolean(flagsIn(before, name) & HIDDEN),
  );
  const hint = lacksOnlyHidden ? "does listAll show hidden files?" : undefined;
  fail("wrong-result", `expected listAll to have the line ${show(missing)}${shown(before, result)}`, hint);
}

function fullLine([name, { data, attributes }]: [string, StoredFile]): string {
  return `${name} ${data.length} ${attributes}`;
}

function shown(files: StoredFiles, listing: Call["result"]): string {
  return showListing([...files].map(fullLine), String(listing));
}

/** The words of each line that is not blank. */
function linesOf(listing: string): string[][] {
  return listing.split("\n").flatMap((line) => (line.trim() === "" ? [] : [line.trim().split(/[ \t]+/)]));
}
