import { expect, it, onTestFinished } from "vitest";
import { CaseRunner } from "../../engine/judge/case-runner.js";
import { planRuns } from "../../engine/judge/plan.js";
import { inThread } from "../../engine/sandbox/thread.js";
import { BaseTest } from "../../tests/base-test.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { quickJob } from "../grade/run/solutions.fixture.js";
import { auditRules } from "./audit-rules.js";
import { LIBRARY } from "./calibration.fixture.js";
import { judge, withBugs } from "./findings.fixture.js";

const reference = await judge(LIBRARY.reference);
const growing = await judge(withBugs("overwriting grows the size"));

it("the reference has no finding, and its public cases check every rule", () => {
  expect([reference.findings, reference.score]).toEqual([[], 100]);
  expect(reference.ledger.keptInPublic).toEqual(BASE_PART.rules.map(({ id }) => id).sort());
});

it("one bug is told once, and every case that it fails has its rule and its hint", () => {
  expect(growing.findings).toMatchObject([
    { rule: "W4", operation: "write", harm: "damage", hidden: false, command: "npm run view -- write 3" },
  ]);
  const failures = growing.tests.flatMap(({ failures }) => failures);
  expect(failures).toHaveLength(growing.findings[0].cases);
  for (const failure of failures) expect(failure).toMatchObject({ operation: "write", hint: growing.findings[0].hint });
});

it("a mistake in memory is put down to the call that made it, with only the calls that it takes", async () => {
  const { findings } = await judge(withBugs("rename rewinds descriptors"));
  expect(findings).toMatchObject([{ rule: "M2", operation: "rename" }]);
  const calls = findings[0].steps.map((step) => /(\w+)\(/.exec(step)[1]);
  expect(calls).toEqual(["open", "read", "rename", "write"]);
});

it("two bugs give two findings, the more harmful first, and each costs its own price", async () => {
  const { brief, score } = await judge(
    withBugs("close refuses with EINVAL", "rename leaves the end of a longer old name"),
  );
  expect(brief).toEqual(["rename M1", "close G1"]);
  expect(score).toBe(94.1);
});

it("calibration names a rule with no case, one with no planted bug, and a failure with no rule", () => {
  const rules = [...BASE_PART.rules.filter(({ id }) => id === "W4"), { id: "Z1", tests: ["write"] }];
  const vague = { ledger: { charges: [{ why: "unexplained" }] } };
  const bugs = [
    { name: "grows", outcome: growing },
    { name: "vague", outcome: vague },
  ];
  expect(auditRules({ ...BASE_PART, rules }, reference, bugs)).toEqual([
    "No case: no public case checks rule Z1.",
    "No planted bug: none breaks rule Z1.",
    'No rule: "vague" fails a case, and that names no rule.',
  ]);
});

it("what a solution does to a case's array does not reach the next case, or the next solution", async () => {
  const shared = Uint8Array.of(1, 2, 3);
  const test = new (class extends BaseTest {
    name = "mine";
    define() {
      this.case("writes", () => {
        const fs = this.mount({ notes: "" });
        fs.writeAll(fs.open("notes"), shared);
      });
    }
  })();
  const { files, settings } = quickJob(withBugs("write clears the caller's buffer"));
  const runner = await CaseRunner.open(BASE_PART, files, settings, inThread);
  onTestFinished(() => runner.close());
  const { verdict } = await runner.run(planRuns([test], settings)[0]);
  expect([verdict.rule, ...shared]).toEqual(["T3", 1, 2, 3]);
});

it("the checker notes what a case does not expect, and can be kept from failing one", async () => {
  const test = new (class extends BaseTest {
    name = "mine";
    define() {
      const overwritten = () => {
        const fs = this.mount({ notes: "hello" });
        fs.writeAll(fs.open("notes"), "j");
        return fs;
      };
      this.case("expects nothing", overwritten);
      this.case("expects the file", () => overwritten().expectFile("notes", "jello"));
      this.case("is caught by the checker", () => this.mount({ notes: "hello", todo: "milk" }).remove("notes"));
    }
  })();
  const { files, settings } = quickJob(withBugs("overwriting grows the size", "remove writes zeros, not stars"));
  const runner = await CaseRunner.open(BASE_PART, files, settings, inThread);
  onTestFinished(() => runner.close());
  const play = async (judgeBy) => {
    const results = [];
    for (const run of planRuns([test], settings)) results.push(await runner.run(run, { judgeBy }));
    return results.map(({ verdict, rules }) => `${verdict ? "fails" : "passes"} ${rules?.violation.rule ?? ""}`.trim());
  };
  expect(await play("both")).toEqual(["passes W4", "fails W4", "fails X2"]);
  expect(await play("expectations")).toEqual(["passes", "fails", "passes"]);
});
