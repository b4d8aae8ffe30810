import { existsSync, readFileSync } from "node:fs";
import { DateTime } from "luxon";
import { DEFAULT_SIZES, formatSize, LAST_ENTRY_SIZE } from "../../../engine/disk-size.js";
import { PRINT_ALLOWANCE } from "../../../engine/host/print-limit.js";
import { NODE_MODULES } from "../../../engine/host/realm/surroundings.js";
import { secondsFor } from "../../../engine/judge/time-limit.js";
import { bugsForFullMarks, OWN_DISK_SIZE, OWN_LIMITS } from "../../../engine/own-tests/limits.js";
import type { Part } from "../../../engine/part.js";
import { COST } from "../../../engine/score/cost.js";
import { maxScoreOf } from "../../../engine/score/score-submission.js";
import { scoreOf } from "../../../engine/score/score.js";
import type { Extension, Facts, Operation, RuleFacts } from "../../../handouts/facts.js";
import { GRADED_BUGS } from "../../../reference/own-tests/bugs.js";
import { CORRECT_SOLUTIONS } from "../../../reference/own-tests/solutions.js";
import { ERROR_MEANINGS } from "../../../skeleton/base/index.js";
import { RECORDS } from "../../../tests/part-one/operations.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { TYPES } from "../../../tests/part-one/record.js";
import type { Course } from "../../course/course.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import type { Rubric } from "../../course/rubric-schema.js";
import { signed } from "../../outputs/reports/labels.js";
import { ownManifest } from "../../support/manifests.js";
import { projectPath } from "../../support/project-path.js";
import { roundPoints } from "../../support/round-points.js";
import { diskFacts, GEOMETRY } from "./disk-facts.js";
import { runExample } from "./run-example.js";

const DAY = "cccc d LLLL yyyy";

/** All that the student handout may print. The seed and the students' exceptions are not among it. */
export function gatherFacts(course: Course): Facts {
  const { name, assignment, term = null, instructor = null, contact = null, handIn = null } = course;
  const { weights, partTwo, limits, feedback } = course;
  const { percentPerDay, percentOf, maxPercent, graceMinutes } = course.late;
  const operations = taskFacts(weights);
  const offered = offeredExtensions(course);
  const pointsWith = (mode: "required" | "off"): number => maxScoreOf({ weights, partTwo: { ...partTwo, mode } });
  const totalPoints = roundPoints(
    pointsWith(partTwo.mode === "off" ? "off" : "required") + (course.ownTests?.points ?? 0),
  );
  return {
    course: { name, assignment, term, instructor, contact, handIn },
    dates: datesOf(course),
    late: {
      hasPenalty: percentPerDay > 0 && maxPercent > 0,
      percentPerDay,
      isOfScore: percentOf === "score",
      maxPercent,
      graceMinutes,
    },
    paper: course.paper,
    nodeVersions: nodeVersions(),
    geometry: GEOMETRY,
    disks: (course.sizes ?? [...DEFAULT_SIZES, LAST_ENTRY_SIZE]).map((size) => ({
      ...diskFacts(size),
      seconds: roundPoints(secondsFor({ size, test: { timeFactor: 1 } }, limits.caseSeconds)),
    })),
    memoryMiB: limits.memoryMiB,
    outputMiB: PRINT_ALLOWANCE / 2 ** 20,
    modules: allowedModules(),
    operations: Object.fromEntries(operations.map((operation) => [operation.name, operation])),
    errors: Object.entries(ERROR_MEANINGS).flatMap(([code, meaning]) => {
      const refusing = operations.filter(({ refusals }) => refusals.some((refusal) => refusal.code === code));
      return refusing.length > 0 ? [{ code, meaning, operations: refusing.map((operation) => operation.name) }] : [];
    }),
    example: runExample(),
    partOne: { points: pointsWith("off"), tests: weights, rules: ruleFacts(BASE_PART) },
    scoring: {
      isByFindings: course.scoring === "findings",
      isByRules: course.scoring === "rules",
      cost: {
        harm: COST.harm,
        power: COST.power,
        edgeDivisor: roundPoints(1 / COST.publicOrHidden),
        mostSurprise: COST.mostSurprise,
      },
      prices: course.prices,
    },
    partTwo: {
      isOffered: offered.length > 0,
      isRequired: partTwo.mode === "required",
      points: partTwo.points,
      extensions: offered.map((part) => extensionFacts(part, partTwo.points)),
    },
    ownTests: ownTestsFacts(course, pointsWith("off")),
    totalPoints,
    rubric: rubricFacts(course.rubric, totalPoints),
    feedback: { showsHints: feedback !== "scores", showsEverything: feedback === "everything" },
  };
}

function datesOf({ released, due, timeZone: zone = "UTC" }: Course): Facts["dates"] {
  const format = (iso: string, pattern: string): string =>
    DateTime.fromISO(iso, { zone, locale: "en-US" }).toFormat(pattern);
  return {
    released: released ? format(released, DAY) : null,
    due: due ? `${format(due, `${DAY} 'at' HH:mm`)} (${zone.replaceAll("_", " ")} time)` : null,
  };
}

function extensionFacts(part: Part, points: number): Extension {
  const { name, title, summary, entry, weights } = part;
  const path = projectPath("docs/extensions", `${name}.md`);
  const page = existsSync(path) ? readFileSync(path, "utf8") : `${summary} See \`skeleton/${entry}\` for its rules.`;
  const tallies = Object.entries(weights).map(([test, weight]) => ({ test, weight, passed: 0, total: 0 }));
  const tests = tallies.map((tally) => [tally.test, scoreOf([{ tallies, points }], tally).maxScore] as const);
  return { name, title, summary, page, tests: Object.fromEntries(tests), rules: ruleFacts(part) };
}

/** The Node modules that a solution may import. */
function allowedModules(): Facts["modules"] {
  return Object.entries(NODE_MODULES).map(([name, only]) => ({ name, only: only === "whole" ? [] : [...only] }));
}

/** A part's own rules, as sentences that fit in the cell of a table. */
export function ruleFacts({ rules = [] }: Part): RuleFacts[] {
  return rules.map(({ id, text, harm }) => {
    const sentence = `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
    return { id, harm, text: sentence.replaceAll("|", "\\|") };
  });
}

function ownTestsFacts({ ownTests, limits }: Course, partOnePoints: number): Facts["ownTests"] {
  if (ownTests === undefined) return null;
  const { files, cases, callsInACase, calls, bytesInACase, stops } = OWN_LIMITS;
  return {
    points: ownTests.points,
    pointsWithPartOne: roundPoints(partOnePoints + ownTests.points),
    bugs: GRADED_BUGS.length,
    needed: bugsForFullMarks(GRADED_BUGS.length),
    solutions: CORRECT_SOLUTIONS.length,
    diskSize: formatSize(OWN_DISK_SIZE),
    limits: {
      files,
      cases,
      callsInACase,
      calls,
      stops,
      bytesInACase: formatSize(bytesInACase),
      seconds: limits.caseSeconds,
    },
  };
}

function rubricFacts(rubric: Rubric | undefined, testPoints: number): Facts["rubric"] {
  const parts = Object.entries(rubric ?? {}).map(([name, { points, start, items }]) => ({
    name,
    points,
    startsFull: start === "full",
    items: Object.values(items).map((item) => ({ points: signed(item.points), text: item.text })),
  }));
  return { parts, totalPoints: parts.reduce((sum, { points }) => roundPoints(sum + points), testPoints) };
}

/** The versions of Node that the kit runs on: "^20.19.0 || >=22.12.0" in words. */
export function nodeVersions(): string {
  const { engines } = ownManifest();
  return engines.node
    .replace(/\^(\d+)(\.\d+)\.0/g, "$1$2 or a later $1")
    .replace(/>=(\d+\.\d+)\.0/, "any version from $1 on")
    .replaceAll(" || ", ", or ");
}

/** The extensions that the handout describes and the kit holds. */
export function offeredExtensions({ partTwo }: Course): Part[] {
  return partTwo.mode === "off" ? [] : EXTENSIONS.filter(({ name }) => partTwo.offered.includes(name));
}

/** The tasks of part one, from the operations' records. */
export function taskFacts(weights: Record<string, number>): Operation[] {
  return RECORDS.map(([name, { parameters, result, task, refusals = [] }], index) => {
    const declared = Object.entries(parameters).map(([parameter, kind]) => `${parameter}: ${TYPES[kind]}`);
    return {
      number: index + 1,
      name,
      signature: `${name}(${declared.join(", ")}): ${result ? TYPES[result] : "void"}`,
      points: weights[name] ?? 0,
      does: task,
      refusals: refusals.flatMap(({ code, text }) => (text === undefined ? [] : { code, when: text })),
    };
  });
}
