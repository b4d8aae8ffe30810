// What `scoring: findings` promises, on whole solutions. engine/score/price-findings.spec.ts has the arithmetic.
import { describe, expect, it } from "vitest";
import { judgePart } from "../../engine/judge/judge-part.js";
import { inThread } from "../../engine/sandbox/thread.js";
import { scoreSubmission } from "../../engine/score/score-submission.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { PARTS } from "../course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../course/parts/read-sources.js";
import { loadSuite } from "../course/parts/suite.js";
import { quickJob, REFERENCE, referenceWith } from "../grade/run/solutions.fixture.js";
import { withBugs } from "./findings.fixture.js";

const COURSE = { weights: BASE_PART.weights, partTwo: { mode: "optional", points: 100 }, scoring: "findings" };
const OPERATIONS = Object.keys(BASE_PART.weights).slice(0, 10);
const PLAUSIBLE = { open: "(this.next = (this.next ?? 0) + 1)", list: '""', read: "count", write: "count" };
const STUB = 'throw new Error("not implemented");';

async function grade(source, { extension, hidden = false, files = {} } = {}) {
  const outcomeOf = async (part) => {
    const suite = await loadSuite(part);
    const job = quickJob(source, { scoring: "findings" });
    const all = { ...referenceFiles(), ...job.files, ...files };
    return judgePart({ ...job, files: all }, part, hidden ? suite : { ...suite, hiddenTests: [] }, inThread);
  };
  const extensions = extension ? [await outcomeOf(PARTS.find(({ name }) => name === extension))] : [];
  const scored = scoreSubmission(await outcomeOf(BASE_PART), extensions, COURSE, PARTS);
  const costs = scored.findings.reduce((sum, { cost }) => sum + cost, 0);
  expect(scored.maxScore - scored.score, "the costs add up to what was lost").toBeCloseTo(costs);
  return scored;
}

it.each([
  ["the stubs", stubFiles()["file-system.ts"]],
  [
    "what looks right",
    stubFiles()["file-system.ts"].replaceAll(STUB, "return arguments[2] ?? (this.n = (this.n ?? 0) + 1);"),
  ],
  ["empty methods", stubFiles()["file-system.ts"].replaceAll(STUB, "")],
])("code that does nothing gets 0: %s", async (_, source) => {
  expect((await grade(source, { hidden: true })).score).toBe(0);
});

it.each(OPERATIONS)("%s earns nothing if it is missing, does nothing or always refuses", async (name) => {
  const unwritten = await grade(referenceWith(name, STUB));
  for (const body of [`return ${PLAUSIBLE[name]};`, `throw new FsError("${name === "close" ? "EBADF" : "EINVAL"}");`]) {
    const { tests, score } = await grade(referenceWith(name, body));
    expect(tests.find((test) => test.name === name).score, body).toBe(0);
    expect(score, body).toBe(unwritten.score);
  }
});

it.each([
  ["close", "    this.#requireHandle(fd);\n    this.#handles.delete(fd);", "this.#handles.delete(fd);"],
  ["open", /const index = this.#requireFile\(name\);\n.*EMFILE.*/, "const index = this.#findFile(name) ?? 0;"],
])("%s is not said to do nothing when it only never refuses", async (_, checks, without) => {
  const { score, parts } = await grade(REFERENCE.replace(checks, without));
  expect(new Set(parts[0].deductions.map(({ why }) => why))).toEqual(new Set(["finding"]));
  expect(score).toBeGreaterThan(85);
});

it("a faulty attempt does not score below leaving it unwritten", async () => {
  const vandal = referenceWith("rename", 'this.disk.bytes.fill(7); if (from === to) throw new Error("no");');
  expect((await grade(vandal, { hidden: true })).score).toBeGreaterThanOrEqual(
    (await grade(referenceWith("rename", STUB))).score,
  );
});

it("a bug of every day costs more than a rare one, and much the same in the kit as in the grade", async () => {
  const costs = [];
  for (const bug of [
    "a name may have 16 characters",
    "overwriting grows the size",
    "create gives a file the size of its block",
  ]) {
    const [inKit, inGrade] = [await grade(withBugs(bug)), await grade(withBugs(bug), { hidden: true })];
    expect(Math.abs(inKit.findings[0].cost - inGrade.findings[0].cost), bug).toBeLessThanOrEqual(3);
    costs.push(inGrade.findings[0].cost);
  }
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(costs[2]).toBeGreaterThan(3 * costs[0]);
});

describe("a bug of part one", () => {
  it.each([
    ["journal", "create gives a file the size of its block"],
    ["journal", "overwriting grows the size"],
    ["threads", "a full disk loses its last file to the new one"],
    ["transfer", "write takes a zero byte for the end of the data"],
  ])("is not told or charged again in a correct %s: %s", async (extension, bug) => {
    const { parts, findings } = await grade(withBugs(bug), { extension, hidden: true });
    expect(findings.map(({ part }) => part)).toEqual(["base"]);
    expect(parts[1].score).toBe(100);
  });

  it("does not excuse a far worse one of the same kind in the extension", async () => {
    const source = referenceFiles()["extensions/fat.ts"];
    const wiping = `${source}
      const { read } = FatFileSystem.prototype;
      FatFileSystem.prototype.read = function (fd, buffer, count) {
        return [read.call(this, fd, buffer, count), buffer.fill(1, 0, count)][0];
      };`;
    const rare = REFERENCE.replace(
      "handle.position = end;",
      "handle.position = end; if (count === 1024) buffer[9] ^= 1;",
    );
    const { findings, parts } = await grade(rare, { extension: "fat", files: { "extensions/fat.ts": wiping } });
    expect(findings.map(({ part, rule, behind }) => [part, rule, behind])).toEqual([
      ["base", "R1", undefined],
      ["fat", "R1", undefined],
    ]);
    expect(parts[1].score).toBeLessThan(95);
  });

  it("that hides the extension is named as what stood in the way", async () => {
    const { parts, findings } = await grade(referenceWith("rename", STUB), { extension: "journal" });
    expect(findings.at(-1)).toMatchObject({ part: "journal", behind: { operation: "rename", rule: "G7" } });
    expect(parts[1].deductions).toMatchObject([{ why: "behind", tests: expect.arrayContaining(["journal-rename"]) }]);
  });
});

it.each(PARTS.slice(1))("the stub of $name gets 0", async ({ name, entry }) => {
  const { parts } = await grade(REFERENCE, { extension: name, files: { [entry]: stubFiles()[entry] } });
  expect(parts[1].score).toBe(0);
});
