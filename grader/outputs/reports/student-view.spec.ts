import { describe, expect, it } from "vitest";
import { formatVerdict } from "../../../engine/report/evidence.js";
import type { FeedbackLevel } from "../../results/schema.js";
import { failure, graded, secretFailure, waiting, withFindings } from "./results.fixture.js";
import { studentView } from "./student-view.js";

const hidden = [secretFailure({ sizes: [16_384] }), secretFailure({ sizes: [100_000], summary: "another kind" })];
const submission = graded("a", { format: [failure(), ...hidden] });
const firstTest = (level: FeedbackLevel) => studentView(submission, level).tests[0];

describe("studentView", () => {
  it.each(["scores", "hints", "everything"] as const)("shows a public failure whole under %s", (level) => {
    expect(firstTest(level)?.failures[0]).toEqual(failure());
  });

  it.each(["scores", "hints"] as const)("holds nothing that a solution could write to under %s", (level) => {
    for (const result of [submission, withFindings("a")]) {
      expect(JSON.stringify(studentView(result, level))).not.toContain("SECRET");
    }
  });

  it("only counts a hidden finding under scores, and keeps its rule out of the points lost", () => {
    const view = studentView(withFindings("a"), "scores");
    expect(view).toMatchObject({ findings: [{ rule: "W4" }], withheldFindings: 1 });
    expect(view.parts[0].deductions.map(({ points }) => points)).toEqual([8.4, 2.4, 0.6]);
    expect(JSON.stringify(view)).not.toContain("R9");
  });

  it("only counts hidden cases under scores, each once however many ways it failed", () => {
    expect(firstTest("scores")).toMatchObject({ withheld: 1, failures: [failure()] });
  });

  it("gives a hidden case's name, kind, hint and sizes under hints", () => {
    const [, shown = failure()] = firstTest("hints")?.failures ?? [];
    expect(formatVerdict("read", shown).join("\n").replace(/ {3,}/, " | ").split("\n")).toEqual([
      "✗ read › a read stops at the end of the file | disk 16 KiB",
      "  a call returned the wrong result",
      "  hint: is the count limited by the file's size?",
    ]);
  });

  it("shows hidden failures whole under everything", () => {
    expect(firstTest("everything")?.failures.slice(1)).toEqual(hidden);
  });

  it("leaves out review reasons and notes, which may name a classmate", () => {
    const view = studentView(waiting("a", "Same name as Bea.", { notes: ["Not Bea's file."] }), "everything");
    expect(JSON.stringify(view)).not.toContain("Bea");
  });
});
