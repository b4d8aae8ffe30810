import type { GuideFacts } from "../../../handouts/facts.js";
import type { BaseTest } from "../../../tests/base-test.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import type { Course } from "../../course/course.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { loadSuite } from "../../course/parts/suite.js";
import { gatherFacts } from "./gather-facts.js";

/** A declaration at the top level or in the class, with its comment: one line, or down to the brace under its start. */
const DECLARATION =
  /^(?<indent>(?: {2})?)(?:\/\*\*.*\*\/\n\k<indent>)?(?:(?:const|function|interface|readonly) )?#?(?!import|export)(?<name>\w+)\b.*(?:;|\{\n[^]*?\n\k<indent>\})$/gm;

export async function gatherGuideFacts(course: Course): Promise<GuideFacts> {
  const { publicTests, hiddenTests } = await loadSuite(BASE_PART);
  const cases = Object.entries(course.weights).map(([test, points]) => {
    return { test, points, public: countCases(publicTests, test), hidden: countCases(hiddenTests, test) };
  });
  return { ...gatherFacts(course), solution: readSolution(), cases };
}

function countCases(tests: BaseTest[], test: string): number {
  return tests.filter(({ name }) => name === test).flatMap(({ cases }) => cases).length;
}

/** The model answer in pieces, by name and without the `#` of private ones, for the guide to quote. */
function readSolution(): Record<string, string> {
  const declarations = [...(referenceFiles()[BASE_PART.entry] ?? "").matchAll(DECLARATION)];
  return Object.fromEntries(
    declarations.map(({ 0: text, groups: { name = "", indent = "" } = {} }) => [
      name,
      text.replace(new RegExp(`^${indent}`, "gm"), ""),
    ]),
  );
}
