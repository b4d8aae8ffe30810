import { isStarted } from "../../../../../engine/build/is-started.js";
import { planRuns, type Run } from "../../../../../engine/judge/plan.js";
import type { Part } from "../../../../../engine/part.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import { BASE_PART } from "../../../../../tests/part.js";
import { discoverExtensions, discoverTests } from "../../../../course/parts/discover.js";
import { KitError } from "../kit-error.js";
import { SETTINGS } from "../settings.js";
import type { CaseRecord } from "./case-record.js";
import { explainBrokenTest, guarded } from "./test-faults.js";

export type PlannedCase = Pick<CaseRecord, "part" | "test" | "number" | "size" | "isOwn"> & { run: Run };

/** The cases of the tests or extensions that `names` ask for. With no names: part one, and every started extension. */
export async function selectCases(names: readonly string[], files: SourceFiles): Promise<PlannedCase[]> {
  const extensions = await discoverExtensions();
  if (names.length === 0) return casesOf([BASE_PART, ...startedAmong(extensions, files)]);

  const wanted = names.map((name) => name.replace(/^.*[/\\]|(\.test)?\.ts$/g, "").toLowerCase());
  const parts = [BASE_PART, ...extensions];
  const owners = wanted.map((name) => parts.find((part) => name === part.name || Object.hasOwn(part.weights, name)));
  // A name that is not the course's may be the student's own, in any part.
  const cases = await casesOf(owners.includes(undefined) ? parts : parts.filter((part) => owners.includes(part)));
  const answersTo = ({ part, test }: PlannedCase, name: string): boolean =>
    [part.name, test.toLowerCase()].includes(name);

  const unknown = wanted.findIndex((name) => !cases.some((planned) => answersTo(planned, name)));
  if (unknown === -1) return cases.filter((planned) => wanted.some((name) => answersTo(planned, name)));
  throw new KitError(noSuchTest(names[unknown] ?? "", cases));
}

export function startedAmong(extensions: readonly Part[], files: SourceFiles): Part[] {
  const { stubDigests } = SETTINGS;
  return extensions.filter(({ name, entry }) => stubDigests[name] && isStarted(files[entry], stubDigests[name]));
}

async function casesOf(parts: readonly Part[]): Promise<PlannedCase[]> {
  try {
    return (await Promise.all(parts.map(async (part) => plan(part, await discoverTests(part))))).flat();
  } catch (error) {
    throw new KitError(explainBrokenTest(error));
  }
}

/** The course's tests come in the order to work on them, then the student's own. */
function plan(part: Part, tests: readonly BaseTest[]): PlannedCase[] {
  return [...new Set([...Object.keys(part.weights), ...tests.map(({ name }) => name)])].flatMap((test) => {
    const namesakes = tests.filter(({ name }) => name === test);
    const cases = namesakes.flatMap(({ cases }) => cases);
    const guardedCases = namesakes.flatMap(({ cases, timeFactor }) => cases.map((one) => guarded(one, timeFactor)));
    const isCourses = (title: string): boolean =>
      Object.hasOwn(part.weights, test) && (SETTINGS.publicCases?.[test]?.includes(title) ?? true);
    return planRuns(namesakes, SETTINGS.sizes).map((run) => {
      return {
        part,
        test,
        number: cases.indexOf(run.case) + 1,
        size: run.size,
        isOwn: !isCourses(run.case.title),
        run: { ...run, case: guardedCases[cases.indexOf(run.case)] ?? run.case },
      };
    });
  });
}

function noSuchTest(name: string, cases: readonly PlannedCase[]): string {
  const extension = cases.find(({ part }) => name.startsWith(`${part.name}-`))?.part;
  const tests = new Set(cases.filter(({ part }) => part === (extension ?? BASE_PART)).map(({ test }) => test));
  const extensions = new Set(cases.filter(({ part }) => part !== BASE_PART).map(({ part }) => part.name));
  return [
    `There is no test "${plainText(name)}".`,
    `Tests: ${[...tests].join(" ")}`.replace(/(.{60,79}) (?=\S{8}|\S+ )/g, "$1\n  "),
    ...(extensions.size > 0 ? [`Extensions: ${[...extensions].join(" ")}`] : []),
    "A test of your own goes by the `name` of a class that its file exports.",
  ].join("\n");
}
