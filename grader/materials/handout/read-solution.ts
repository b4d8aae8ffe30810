import { BASE_PART } from "../../../tests/part-one/part.js";
import { referenceFiles } from "../../course/parts/read-sources.js";

/** A declaration at the top level or in the class, with its comment: one line, or down to the brace under its start. */
const DECLARATION =
  /^(?<indent>(?: {2})?)(?:\/\*\*.*\*\/\n\k<indent>)?(?:(?:const|function|interface|readonly) )?#?(?!import|export)(?<name>\w+)\b.*(?:;|\{\n[^]*?\n\k<indent>\})$/gm;

/** The model answer in pieces, by name and without the `#` of private ones, for the guide to quote. */
export function readSolution(): Record<string, string> {
  const declarations = [...(referenceFiles()[BASE_PART.entry] ?? "").matchAll(DECLARATION)];
  return Object.fromEntries(
    declarations.map(({ 0: text, groups: { name = "", indent = "" } = {} }) => [
      name,
      text.replace(new RegExp(`^${indent}`, "gm"), ""),
    ]),
  );
}
