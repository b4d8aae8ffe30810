import { join } from "node:path";
import { planRuns, type Run } from "../../../../../engine/judge/plan.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import { discoverTests } from "../../../../course/parts/discover.js";
import { KitError } from "../kit-error.js";
import { KIT_FOLDER, SETTINGS, TESTS_FOLDER } from "../settings.js";
import { addStandIns } from "./add-stand-ins.js";
import { explainBrokenTest, guarded } from "./test-faults.js";
import { asTestName, isAskedFor, noSuchTest, partsFor } from "./test-names.js";

/** One case at one size. */
export interface PlannedCase {
  part: Part;
  test: string;
  /** The case's place in its test, from 1. */
  number: number;
  size: number;
  /** The student wrote this case, so it earns no marks. */
  isOwn: boolean;
  run: Run;
}

let loader: Promise<unknown> | undefined;

/** The cases of the tests or extensions that `words` ask for, for the commands that run without vitest. */
export async function selectCases(words: readonly string[], files: SourceFiles): Promise<PlannedCase[]> {
  const names = words.map(asTestName);
  const plans = partsFor(names, files).map(async (part) => planCases(part, await loadTests(part)));
  const cases = (await Promise.all(plans)).flat().filter(({ part, test }) => isAskedFor(names, part, test));
  const unknown = names.find((name) => !cases.some(({ part, test }) => isAskedFor([name], part, test)));
  if (unknown !== undefined) throw new KitError(noSuchTest(unknown));
  return cases;
}

/** The course's tests of a part and the student's own, from the files in tests/. */
export async function loadTests(part: Part): Promise<BaseTest[]> {
  loader ??= import("tsx/esm/api").then(({ register }) => register({ tsconfig: join(KIT_FOLDER, "tsconfig.json") }));
  await loader;
  addStandIns();
  try {
    // Listing the cases runs `define`, which may throw too.
    return (await discoverTests(part, TESTS_FOLDER)).filter(({ cases }) => cases.length > 0);
  } catch (error) {
    throw new KitError(explainBrokenTest(error));
  }
}

/** The course's tests come in the grader's order, then the student's own. `earlier` cases keep their numbers. */
export function planCases(part: Part, tests: readonly BaseTest[], earlier: readonly PlannedCase[] = []): PlannedCase[] {
  return [...new Set([...Object.keys(part.weights), ...tests.map(({ name }) => name)])].flatMap((test) => {
    const withThisName = tests.filter(({ name }) => name === test);
    const testsBefore = new Set(earlier.filter((planned) => planned.test === test).map(({ run }) => run.test));
    const cases = [...testsBefore, ...withThisName].flatMap(({ cases }) => cases);
    const isCourses = (title: string): boolean =>
      Object.hasOwn(part.weights, test) && (SETTINGS.publicCases?.[test]?.includes(title) ?? true);
    const guardedCases = new Map(
      withThisName.flatMap((it) => it.cases.map((one) => [one, guarded(one, it, !isCourses(one.title))] as const)),
    );
    return planRuns(withThisName, SETTINGS).map((run) => ({
      part,
      test,
      number: cases.indexOf(run.case) + 1,
      size: run.size,
      isOwn: !isCourses(run.case.title),
      run: { ...run, case: guardedCases.get(run.case) ?? run.case },
    }));
  });
}
