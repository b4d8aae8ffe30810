import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCourse } from "../../course/parse-course.js";
import type { SubmissionResult } from "../../results/schema.js";
import { applyPolicy } from "./apply-policy.js";
import { submission } from "./submission.fixture.js";

const DUE = "due: 2026-10-31 23:59\ntimeZone: America/New_York\n";
const TEN_A_DAY = `${DUE}late: { percentPerDay: 10 }\n`;
const markedLate = submission("4411", 80, { lms: "canvas", markedLate: true });

function apply(yaml: string, ...submissions: SubmissionResult[]) {
  const result = applyPolicy(submissions, parseCourse(yaml, "course.yaml"));
  return { ...result, first: result.submissions[0], said: result.warnings.join("\n") };
}

test.each([
  ["2026-10-31T23:59:59.900", 0],
  ["2026-11-01T03:59:59Z", 0],
  ["2026-11-01T00:00:00", 1],
  ["2026-11-01T23:59:59", 1],
  ["2026-11-02T00:00:00", 2],
  ["2026-10-01T00:00:00", 0],
])("work from %s is %i days late, though the next day lasts 25 hours", (submittedAt, days) => {
  const { first } = apply(TEN_A_DAY, submission("a", 80, { submittedAt }));
  expect([first?.late?.days ?? 0, first?.score]).toEqual([days, 80 - 10 * days]);
});

test("a second day starts at the deadline's clock time when the first lasts 23 hours", () => {
  const yaml = TEN_A_DAY.replace("2026-10-31", "2026-03-07");
  expect(apply(yaml, submission("a", 80, { submittedAt: "2026-03-09T00:30:00" })).first?.late?.days).toBe(2);
});

test.each([
  ["percentPerDay: 10, graceMinutes: 11", 60],
  ["percentPerDay: 10, graceMinutes: 10", 50],
  ["percentPerDay: 10, maxPercent: 25", 55],
  ["percentPerDay: 10, percentOf: score", 56],
  ["percentPerDay: 50", 0],
  ["percentPerDay: 0", 80],
])("with %s, 80 points two days and some minutes late become %d", (rule, score) => {
  const { first } = apply(`${DUE}late: { ${rule} }`, submission("a", 80, { submittedAt: "2026-11-03T00:10:30" }));
  expect(first).toMatchObject({ score, late: { penalty: 80 - score } });
});

test("LATE with no time needs review when it would cost points, and only then", () => {
  expect(apply(TEN_A_DAY, markedLate).first).toMatchObject({ status: "needs-review", score: null, testScore: 80 });
  expect(apply(TEN_A_DAY, markedLate).first?.reason).toContain("daysIfTimeUnknown");
  expect(apply(DUE, markedLate).first).toEqual(markedLate);
});

test("an assumed number of days is applied and announced", () => {
  const { first, said } = apply("late: { percentPerDay: 10, daysIfTimeUnknown: 1 }", markedLate);
  expect(first?.score).toBe(70);
  expect(said).toContain("4411");
});

test.each([
  ["daysLate: 3, extraDays: 1", 60],
  ["daysLate: 0", 80],
  ["handedIn: 2026-11-01 09:00", 70],
  ["handedIn: 2026-11-01 09:00, extraDays: 5", 80],
])("%s settles LATE with no time, also in results that were already sent for review", (rule, score) => {
  const { first } = apply(`${TEN_A_DAY}students: { 4411: { ${rule} } }`, ...apply(TEN_A_DAY, markedLate).submissions);
  expect(first).toMatchObject({ status: "graded", score });
  expect(first).not.toHaveProperty("reason");
});

test("a download with no times is not penalised, and the instructor is told", () => {
  const { submissions, warnings } = apply(TEN_A_DAY, submission("m", 80), submission("c", 80, { lms: "canvas" }));
  expect(submissions.map(({ score }) => score)).toEqual([80, 80]);
  expect(warnings).toEqual([expect.stringContaining("considered for m, because")]);
});

test("a class that is late to a student points at the due date", () => {
  const everyone = [..."abcde"].map((id) => submission(id, 80, { submittedAt: "2027-10-31T12:00:00" }));
  expect(apply(TEN_A_DAY, ...everyone).said).toContain("Every submission is late");
});

test("adjustments follow the penalty in order, and a set score is recorded as its difference", () => {
  const rule = "{ daysLate: 1, adjustments: [{ score: 90, reason: Regrade }, { points: -1.005, reason: Style }] }";
  expect(apply(`${TEN_A_DAY}students: { 4411: ${rule} }`, markedLate).first).toMatchObject({
    score: 89,
    adjustments: [
      { points: 20, reason: "Regrade" },
      { points: -1, reason: "Style" },
    ],
  });
});

test("a set score settles a review, points alone do not, and removing it brings the review back", () => {
  const unread = submission("a", null);
  const settled = apply("students: { a: { adjustments: [{ score: 85, reason: By hand }] } }", unread);
  expect(settled.first).toMatchObject({ status: "graded", score: 85, testScore: null });
  expect(apply("", ...settled.submissions).first).toEqual(unread);
  const waiting = apply("students: { a: { adjustments: [{ points: 5, reason: Bonus }] } }", unread);
  expect(waiting.first).toEqual(unread);
  expect(waiting.said).toContain("wait until");
});

test.each(["s1", "ADA", "ada@example.edu", "007", "Ada Lovelace"])("a student can be named as %s", (key) => {
  const students = [{ name: "Ada Lovelace", username: "ada", email: "Ada@example.edu", sid: "007" }];
  const yaml = `${TEN_A_DAY}students:\n  ${key}: { daysLate: 1 }`;
  expect(apply(yaml, submission("s1", 80, { students })).first?.score).toBe(70);
});

test("an entry that matches nobody, or several, changes nothing and is reported", () => {
  const twins = ["a", "b"].map((id) => submission(id, 80, { students: [{ name: "Wei Li" }] }));
  const { submissions, warnings } = apply("students: { Wei Li: { daysLate: 1 }, zed: { daysLate: 1 } }", ...twins);
  expect(submissions).toEqual(twins);
  expect(warnings).toEqual([expect.stringContaining("several submissions (a, b)"), expect.stringContaining('"zed"')]);
});

test("a team gets the longest extension of its members", () => {
  const students = [{ username: "a" }, { username: "b" }];
  const team = submission("t", 80, { students, submittedAt: "2026-11-03T12:00:00" });
  expect(apply(`${TEN_A_DAY}students: { a: { extraDays: 2 }, b: { extraDays: 1 } }`, team).first?.score).toBe(70);
});

test("any score ends with two decimals, not below 0, and the same when the policy is applied twice", () => {
  const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((count) => count / 100);
  const inputs = [fc.option(hundredths(0, 10_000)), hundredths(0, 5000), fc.nat(4), hundredths(-9000, 900)] as const;
  const property = fc.property(...inputs, (score, percent, days, points) => {
    const yaml = `late: { percentPerDay: ${percent}, percentOf: score }
students: { a: { daysLate: ${days}, adjustments: [{ points: ${points}, reason: x }] } }`;
    const once = apply(yaml, submission("a", score));
    expect(String(once.first?.score)).toMatch(score === null ? /^null$/ : /^\d+(\.\d\d?)?$/);
    expect(apply(yaml, ...once.submissions)).toEqual(once);
  });
  fc.assert(property, { seed: 1 });
});
