import { formatSize } from "../../engine/disk-size.js";
import type { Job } from "../../engine/judge/judge-part.js";
import type { PartOutcome } from "../../engine/judge/part-outcome.js";
import type { Part } from "../../engine/part.js";
import { formatFinding } from "../../engine/report/format-finding.js";
import type { FaultySolution } from "../../reference/calibration/faulty-solution.js";
import type { BaseTest } from "../../tests/base-test.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import type { Course } from "../course/course.js";
import { loadSuite } from "../course/parts/suite.js";
import { applyEdits, EditError } from "./apply-edits.js";
import { auditCases, type Audit } from "./audit-cases.js";
import { auditRules } from "./audit-rules.js";
import { findingFigures, type FindingFigures, type Share } from "./finding-figures.js";
import type { Library } from "./library.js";
import { mendPairs } from "./mend-pairs.js";

/** These use every operation, so any bug may cost in them. */
const TESTS_OF_EVERYTHING = ["lifecycle", "capacity"];

/** Where a bug cost marks, held against where it is. */
export interface Blame {
  lost: string[];
  isCaughtInPublic: boolean;
  /** Tests that should have lost marks, and did not. */
  spared: string[];
  /** Tests that lost marks, and have nothing to do with the bug. */
  unrelated: string[];
}

/** Grades the reference with `source` in place of the part's entry. */
export type JudgeSource = (source: string, options?: Pick<Job, "stopAtFirstFailure">) => Promise<PartOutcome>;

/** With no `blame`, the solution could not be graded. */
export type GradedBug = Omit<FaultySolution, "edits"> & { blame?: Blame; outcome?: PartOutcome; problems: string[] };

export interface Calibration {
  part: Part;
  audit: Audit;
  correct: { passed: number; total: number };
  bugs: GradedBug[];
  /** Absent for a part that has no rules. */
  figures?: FindingFigures & { mended: Share };
  /** Any of these fails the calibration. */
  problems: string[];
  notes: string[];
}

/** Grades a part's library, and compares each grade with what it should be. */
export async function calibratePart(
  part: Part,
  library: Library,
  course: Pick<Course, "weights" | "sizes">,
  judge: JudgeSource,
): Promise<Calibration> {
  const { publicTests, hiddenTests } = await loadSuite(part);
  const tests = [...publicTests, ...hiddenTests];
  const isBase = part.name === BASE_PART.name;
  const audit = auditCases(tests, isBase ? course.weights : part.weights, course.sizes);
  const [sound, bugs] = await Promise.all([
    Promise.all(library.correct.map((solution) => judge(solution.source))),
    Promise.all(library.faulty.map((solution) => gradeFaulty(solution, library.reference, tests, judge))),
  ]);

  const faults = library.correct.map(({ name }, index) => faultsIn(name, sound[index] as PartOutcome));
  const spread = bugs.flatMap(({ name, blame }) =>
    blame?.unrelated.length ? `Blame spread: "${name}" also costs in ${blame.unrelated.join(", ")}.` : [],
  );
  const problems = [...audit.problems, ...faults.flat(), ...bugs.flatMap((bug) => bug.problems)];
  if (bugs.length === 0) problems.push(`No faulty solutions: add reference/calibration/${part.name}/faulty.ts.`);
  problems.push(...auditRules(part, sound[0], bugs));
  const notes = audit.countedTwice.map((label) => `Counted twice: ${label}.`);
  // An extension's tests build on one another, so only part one promises to keep blame in its place.
  (isBase ? problems : notes).push(...spread);
  const correct = { passed: faults.filter((list) => list.length === 0).length, total: faults.length };
  if (part.rules === undefined) return { part, audit, correct, bugs, problems, notes };

  const weighted = isBase ? { ...part, weights: course.weights } : part;
  const judged = library.faulty.flatMap((bug, index) => {
    const { outcome } = bugs[index] as GradedBug;
    return outcome ? { ...bug, outcome } : [];
  });
  const { kept, lowered } = await mendPairs(weighted, library.reference, judged, judge);
  notes.push(...lowered);
  return { part, audit, correct, bugs, figures: { ...findingFigures(weighted, bugs), mended: kept }, problems, notes };
}

function faultsIn(name: string, { buildError, tests, findings = [] }: PartOutcome): string[] {
  if (buildError !== undefined) return [`Does not build: ${name}.\n${buildError}`];
  if (tests.every(({ failures }) => failures.length === 0)) {
    return findings.map((finding) => [`Correct, but faulted: ${name}.`, ...formatFinding(finding)].join("\n"));
  }
  return tests.flatMap((test) =>
    test.failures.slice(0, 1).map(({ case: title, sizes, steps, reason }) => {
      const where = `${test.name} › ${title} (${sizes.map(formatSize).join(", ")})`;
      return [`Correct, but faulted: ${name} fails ${where}.`, ...steps, reason].join("\n");
    }),
  );
}

async function gradeFaulty(
  { edits, ...bug }: FaultySolution,
  reference: string,
  tests: readonly BaseTest[],
  judge: JudgeSource,
): Promise<GradedBug> {
  const { name, blames } = bug;
  let source: string;
  try {
    source = applyEdits(reference, edits);
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    return { name, blames, problems: [`No longer applies: "${name}". ${error.message}.`] };
  }
  const outcome = await judge(source);
  if (outcome.buildError !== undefined) {
    return { name, blames, problems: [`Does not build: "${name}".\n${outcome.buildError}`] };
  }
  const blame = findBlame(blames, outcome, tests);
  const { lost, spared } = blame;
  const problems: string[] = [];
  if (lost.length === 0) problems.push(`Missed: "${name}" gets full marks.`);
  else if (spared.length > 0) problems.push(`Missed in ${spared.join(", ")}: "${name}" costs in ${lost.join(", ")}.`);
  return { ...bug, blame, outcome, problems };
}

function findBlame(blames: readonly string[], outcome: PartOutcome, tests: readonly BaseTest[]): Blame {
  const failed = outcome.tests.filter(({ failures }) => failures.length > 0);
  const lost = failed.map(({ name }) => name);
  const needing = tests.filter(({ needs }) => needs.some((operation) => blames.includes(operation)));
  const related = [...blames, ...needing.map(({ name }) => name), ...TESTS_OF_EVERYTHING];
  return {
    lost,
    isCaughtInPublic: failed.some(({ failures }) => failures.some(({ hidden }) => !hidden)),
    spared: blames.filter((name) => !lost.includes(name)),
    unrelated: lost.filter((name) => !related.includes(name)),
  };
}
