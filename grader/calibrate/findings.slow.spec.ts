import { describe, expect, it } from "vitest";
import { seededRandom } from "../../engine/seeded-random.js";
import { priceRules, DEFAULT_PRICES, WHOLE } from "../../engine/score/price-rules.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { stubFiles } from "../course/parts/read-sources.js";
import { REFERENCE, referenceWith } from "../grade/run/solutions.fixture.js";
import { LIBRARY } from "./calibration.fixture.js";
import { judge, withBugs } from "./findings.fixture.js";

const OPERATIONS = Object.keys(BASE_PART.weights).slice(0, 10);
const PLAUSIBLE = { open: "(this.next = (this.next ?? 0) + 1)", list: '""', read: "count", write: "count" };

it.each([
  ["read is not limited by the file's size", "read R2", /where does this read end/],
  ["a name may have 16 characters", "create N1", /how long may a name be/],
  ["write takes a zero byte for the end of the data", "write W1", /hold a zero byte/],
  ["a file is opened at its end", "open O2", /new descriptor's position/],
  ["read does not advance", "read R3", /where does read leave the position/],
  ["a closed file stays busy", "close D2", /close leave in memory/],
  ["the table of handles is shared by all file systems", "constructor H3", /two objects/],
  // Its first failure is a read that ends at the file's end, but that is not why it is refused.
  ["read checks the buffer's length against the size", "read R2", /^none$/],
])("when %s, the one finding is %s", async (bug, finding, hint) => {
  const { brief, findings } = await judge(withBugs(bug));
  expect(brief).toEqual([finding]);
  expect(findings[0].hint ?? "none").toMatch(hint);
});

it("a plain Error for every refusal is one finding, and costs one convention", async () => {
  const { findings, score } = await judge(REFERENCE.replaceAll("new FsError(", "new Error("));
  expect([findings.map(({ rule }) => rule), score]).toEqual([["G1"], 99.4]);
});

describe("under scoring: rules", () => {
  it("the stubs earn nothing", async () => {
    expect((await judge(stubFiles()["file-system.ts"])).score).toBe(0);
  });

  it.each(OPERATIONS)("%s earns nothing if it is missing, does nothing or always refuses", async (name) => {
    const code = name === "close" ? "EBADF" : "EINVAL";
    for (const body of [
      'throw new Error("not implemented");',
      `return ${PLAUSIBLE[name]};`,
      `throw new FsError("${code}");`,
    ]) {
      const { ledger } = await judge(referenceWith(name, body));
      expect(priceRules(ledger, BASE_PART.weights, DEFAULT_PRICES).get(name), body).toBe(WHOLE);
    }
  });

  it("the number of disk sizes plays no part", async () => {
    const source = withBugs("write cannot fill the last byte", "copy drops the last byte");
    const [one, three] = [await judge(source), await judge(source, { sizes: [16384, 50_000, 100_000] })];
    expect(three.score).toBe(one.score);
  });

  it("a wrong code does not hide a bug that comes after it in the same case", async () => {
    const { ledger } = await judge(
      withBugs("copy turns every refusal of the new name into EINVAL", "copy to the same name goes ahead"),
      { hidden: true },
    );
    expect(ledger.charges.map(({ why, rule }) => `${why} ${rule}`)).toEqual(["broken G1", "broken N3"]);
  });

  it("every bug costs something, and mending one of two never lowers the score", async () => {
    const random = seededRandom(11);
    const names = Array.from({ length: 5 }, () => LIBRARY.faulty[Math.floor(random() * LIBRARY.faulty.length)].name);
    const scoreOf = async (...bugs) => (await judge(withBugs(...bugs), { hidden: true })).score;
    const alone = [];
    for (const name of names) alone.push(await scoreOf(name));
    expect(Math.max(...alone)).toBeLessThan(100);
    for (let at = 1; at < names.length; at++) {
      const both = await scoreOf(names[at - 1], names[at]);
      expect(both, `${names[at - 1]}, and ${names[at]}`).toBeLessThanOrEqual(Math.min(alone[at - 1], alone[at]));
    }
  });
});
