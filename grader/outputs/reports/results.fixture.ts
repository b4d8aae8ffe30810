// Made-up results, in the shape and at the size of real ones.
import type { Finding } from "../../../engine/report/format-finding.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import type { Failure, PartResult, Results, SubmissionResult, TestResult } from "../../results/schema.js";
import { roundPoints } from "../../support/round-points.js";

const SIZES = [16_384, 100_000, 4_194_304];
const CASES = 25;
const NAMES = ["Ada Okafor", "Björn Lindqvist", "Chen Wei", "Dara Murphy", "Émile Roux", "Farah Haddad", "山田 花子"];

export const HOSTILE = `<img src=x onerror="alert(1)"></script>{{7}}\u001b[2J\u202Eevil`;

export function failure(changes: Partial<Failure> = {}): Failure {
  return {
    case: "overwriting keeps the size",
    hidden: false,
    state: "failed",
    sizes: SIZES,
    summary: "a file was not as it should be after a call",
    reason: 'expected the size of "notes" to stay 10, but it is 13',
    steps: ['fd = open("notes")          "notes" holds 10 bytes', "write(fd, [61 62 63], 3)"],
    ...changes,
  };
}

/** A hidden failure with the word SECRET in every field that a solution can reach. */
export function secretFailure(changes: Partial<Failure> = {}): Failure {
  return failure({
    case: "a read stops at the end of the file",
    hidden: true,
    summary: "a call returned the wrong result",
    hint: "is the count limited by the file's size?",
    reason: "SECRET reason",
    steps: ["SECRET step"],
    location: "SECRET.ts:1",
    reproduction: "// SECRET reproduction",
    ...changes,
  });
}

export function finding(changes: Partial<Finding> = {}): Finding {
  const { case: title, hidden, summary, reason, steps } = failure();
  return {
    ...{ rule: "W4", operation: "write", harm: "damage", part: "base", text: "overwriting keeps the `size`" },
    ...{ alsoIn: [], alsoBreaks: [], hidden, summary, steps, reason, case: title, size: 16_384 },
    ...{ test: "write", cases: 1, tests: ["write"], command: "npm run view -- write 3" },
    ...changes,
  };
}

/** Scored by rules, with a public finding, a hidden one that is full of SECRET, and a rule that was not checked. */
export function withFindings(id: string): SubmissionResult {
  const inRead = { rule: "R9", operation: "read" };
  const { reproduction, state, sizes, ...secrets } = secretFailure();
  const findings = [
    finding(),
    finding({
      ...secrets,
      ...inRead,
      harm: "result",
      text: "a read ends in time",
      tests: ["read"],
      command: undefined,
    }),
  ];
  const failures = { read: [secretFailure(inRead)], write: [failure({ rule: "W4", operation: "write" })] };
  const deductions: PartResult["deductions"] = [
    { why: "broken", rules: ["W4"], tests: ["write"], price: 70, points: 8.4 },
    { why: "broken", rules: ["R9"], tests: ["read"], price: 20, points: 2.4 },
    { why: "not-checked", rules: ["W6"], tests: ["write"], points: 0.6 },
  ];
  const part = { name: "base", title: BASE_PART.title, score: 88.6, maxScore: 100, deductions };
  return graded(id, failures, { findings, parts: [part], score: part.score, testScore: part.score });
}

export function graded(
  id: string,
  failures: Record<string, Failure[]> = {},
  changes: Partial<SubmissionResult> = {},
): SubmissionResult {
  const tests = Object.entries(BASE_PART.weights).map(([name, weight]) => testOf(name, "base", weight, failures[name]));
  const part = partOf("base", BASE_PART.title, tests);
  const { score, maxScore } = part;
  const handIn = { id, students: [], origin: { lms: "folder", path: id }, markedLate: false, notes: [] };
  return {
    ...handIn,
    status: "graded",
    score,
    maxScore,
    testScore: score,
    adjustments: [],
    parts: [part],
    tests,
    ...changes,
  };
}

export function withExtension(submission: SubmissionResult, failures: Failure[] = []): SubmissionResult {
  const tests = [testOf("chains", "fat", 15, failures), testOf("checker", "fat", 10)];
  const part = partOf("fat", "Files across many blocks", tests);
  return {
    ...submission,
    score: roundPoints((submission.score ?? 0) + part.score),
    testScore: roundPoints((submission.testScore ?? 0) + part.score),
    maxScore: submission.maxScore + part.maxScore,
    parts: [...submission.parts, part],
    tests: [...submission.tests, ...tests],
  };
}

export function stub(id: string, changes: Partial<SubmissionResult> = {}): SubmissionResult {
  const failuresOf = (name: string): Failure[] =>
    Array.from({ length: CASES }, (_, index) => {
      const summary = name === "close" ? "it needs open, which is not implemented yet" : "it is not implemented yet";
      const how =
        name === "close"
          ? { state: "not-checked" as const, reason: summary }
          : { reason: `${name} is not implemented yet`, location: `file-system.ts:${name.length}` };
      return failure({ case: `${name} does thing number ${index + 1}`, hidden: index > 5, summary, steps: [], ...how });
    });
  return graded(id, Object.fromEntries(Object.keys(BASE_PART.weights).map((it) => [it, failuresOf(it)])), changes);
}

export function unbuilt(id: string, buildError: string): SubmissionResult {
  const { tests, ...rest } = stub(id);
  const parts = rest.parts.map((part) => ({ ...part, buildError }));
  return { ...rest, parts, tests: tests.map((test) => ({ ...test, failures: [] })) };
}

export function waiting(id: string, reason: string, changes: Partial<SubmissionResult> = {}): SubmissionResult {
  return graded(
    id,
    {},
    { status: "needs-review", reason, score: null, testScore: null, parts: [], tests: [], ...changes },
  );
}

/** Tested, with 10 points for style still to come. */
export function unmarked(submission: SubmissionResult): SubmissionResult {
  const marks = { parts: [{ name: "Style", score: null, maxScore: 10, markers: [], remarks: [] }], comments: [] };
  const reason = "Style is not marked yet.";
  return { ...submission, status: "needs-review", reason, score: null, maxScore: submission.maxScore + 10, marks };
}

/** A submission with HOSTILE wherever text comes from outside. */
export function hostile(): SubmissionResult {
  const texts = { case: HOSTILE, reason: HOSTILE, steps: [HOSTILE], location: HOSTILE, reproduction: HOSTILE };
  return graded(
    HOSTILE,
    { read: [failure({ ...texts, hint: HOSTILE })] },
    {
      findings: [finding({ ...texts, hint: HOSTILE, command: HOSTILE })],
      students: [{ name: `${HOSTILE}!` }],
      notes: [HOSTILE],
      adjustments: [{ points: 0, reason: HOSTILE }],
    },
  );
}

export function resultsOf(submissions: SubmissionResult[], changes: Partial<Results> = {}): Results {
  const course = { name: "Operating Systems", assignment: "SPIFS", term: "Autumn" };
  const isolation = "a separate process, inside bubblewrap";
  return { version: 1, course, feedback: "hints", seed: 1, isolation, warnings: [], submissions, ...changes };
}

/** One in twenty is a stub, one in twenty needs review, one in five is right, and the rest fail 3 to 45 cases. */
export function madeUpClass(size: number): SubmissionResult[] {
  const tests = Object.keys(BASE_PART.weights).reverse();
  return Array.from({ length: size }, (_, index) => {
    const id = String(4400 + index);
    const origin = { lms: "canvas", path: `name_${id}_9${id}_file-system.ts`, feedbackPrefix: `name_${id}_9${id}_` };
    const who = { students: [{ name: NAMES[index % NAMES.length] }], origin };
    if (index % 20 === 7) return stub(id, who);
    if (index % 20 === 13) return waiting(id, "It is a .rar archive. Unpack it, or ask for a zip.", who);
    const failures = Array.from({ length: 3 + (index % 4) * 4 }, (_, at) =>
      at % 3 === 0
        ? failure({ case: `public case ${at}`, hint: at > 3 ? undefined : "does a write always make the file longer?" })
        : secretFailure({ case: `hidden case ${at}`, reproduction: undefined }),
    );
    const broken = index % 5 === 0 ? [] : tests.slice(index % 7, (index % 7) + 1 + (index % 3));
    return graded(id, Object.fromEntries(broken.map((name) => [name, failures])), who);
  });
}

function testOf(name: string, part: string, maxScore: number, failures: Failure[] = []): TestResult {
  const passedAt = (size: number): number => CASES - failures.filter(({ sizes }) => sizes.includes(size)).length;
  const sizes = SIZES.map((size) => ({ size, passed: passedAt(size), total: CASES }));
  const share = sizes.reduce((sum, { passed }) => sum + passed, 0) / (CASES * SIZES.length);
  return { name, part, score: roundPoints(maxScore * share), maxScore, sizes, failures };
}

function partOf(name: string, title: string, tests: TestResult[]): PartResult {
  const sum = (key: "score" | "maxScore"): number => roundPoints(tests.reduce((total, test) => total + test[key], 0));
  return { name, title, score: sum("score"), maxScore: sum("maxScore") };
}
