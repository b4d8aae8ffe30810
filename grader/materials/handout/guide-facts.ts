import type { GuideFacts } from "../../../handouts/facts.js";
import type { BaseTest } from "../../../tests/base-test.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import type { Course } from "../../course/course.js";
import { loadSuite } from "../../course/parts/suite.js";
import { gatherFacts } from "./gather-facts.js";
import { readSolution } from "./read-solution.js";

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
