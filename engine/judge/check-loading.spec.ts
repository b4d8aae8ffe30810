import { expect, it } from "vitest";
import { BaseTest } from "../../tests/base-test.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { inThread } from "../sandbox/thread.js";
import { judgePart } from "./judge-part.js";

class Mounts extends BaseTest {
  name = "format";
  define() {
    this.case("mounts", () => void this.mount());
  }
}

function judge(source, others = {}) {
  const settings = { sizes: [16384], limits: { caseSeconds: 0.5, memoryMiB: 256 } };
  const job = { part: "base", files: { "file-system.ts": source, ...others }, settings };
  return judgePart(job, BASE_PART, { publicTests: [new Mounts()], hiddenTests: [] }, inThread);
}

it.each([
  ["after one that ends", "for (let i = 0; i < 256; i++);\nlet n = 0;\nwhile (n < 5) n * 2;", "file-system.ts:3"],
  ["in a function of another file", 'import { fill } from "./table.js";\nfill();', "table.ts:2"],
])("gives the line of an endless loop at the top level, %s", async (_, source, place) => {
  const { buildError } = await judge(source, { "table.ts": "export function fill() {\n  for (;;);\n}" });
  expect(buildError).toBe(`skeleton/${place}: this loop runs as soon as the file is imported, and does not end`);
});

it("leaves a loop in the constructor to the constructor", async () => {
  const { buildError, findings } = await judge("export class FileSystem { constructor() { for (;;); } }");
  expect(buildError).toBeUndefined();
  expect(findings).toMatchObject([{ operation: "constructor" }]);
});

it.each(['const é = "é"; await 1;', "for await (const x of []);", "function f() { await g(); }"])(
  "says in plain words that %s cannot wait",
  async (line) =>
    expect((await judge(`\n${line}`)).buildError).toMatch(/^skeleton\/file-system.ts:2:\d+: await cannot be/),
);
