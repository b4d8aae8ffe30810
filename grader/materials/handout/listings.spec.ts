// What the handout teaches about the language and about tests is held against the real thing.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { Subject } from "../../../tests/part-one/subject.js";
import { markdown } from "../../../handouts/markdown/parse.js";
import * as testExports from "../../../tests/base-test.js";
import { projectPath } from "../../support/project-path.js";
import { documentsFor } from "./handout.fixture.js";

const CLAIM = /^(.+); \/\/ → (throws )?(.+)$/gm;

const { reference, threads } = documentsFor();
const source = reference.source + threads.source;

describe("the primer", () => {
  const listings = markdown
    .parse(source, {})
    .filter(({ type, info, content }) => type === "fence" && info === "ts" && content.includes("// →"))
    .map(({ content }) => content);
  const plain = (value) => (ArrayBuffer.isView(value) ? [...value] : value);

  it("shows typed arrays, DataView, Atomics and finally", () => {
    for (const word of ["subarray", "slice", "set", "getInt32", "getUint32", "load", "compareExchange", "finally"])
      expect(listings.join()).toMatch(new RegExp(`\\b${word}\\b`));
  });

  it.each(listings)("gives the true value of each line in listing %#", (listing) => {
    expect(listing.match(CLAIM)).toHaveLength(listing.split("→").length - 1);
    const checked = listing.replace(CLAIM, (_, code, throws, value) =>
      throws ? `assert.throws(() => ${code}, ${value});` : `assert.deepStrictEqual(plain(${code}), ${value});`,
    );
    new Function("assert", "plain", transformSync(checked, { loader: "ts" }).code)(assert, plain);
  });
});

describe("the section on writing a test", () => {
  const [section] = /^## Writing a test\n[^]*?(?=^## )/m.exec(source);
  const missing = (names) => names.filter((name) => !new RegExp(`[\`.]"?${name}\\b`).test(section));
  const read = (path) => readFileSync(projectPath(path), "utf8");

  it("names every method of a mounted file system, and no other", () => {
    const methods = [Subject.prototype, Object.getPrototypeOf(Subject.prototype)].flatMap(Object.getOwnPropertyNames);
    // These are for those who write an extension's base class.
    const leftOut = ["constructor", "previousFiles", "call", "attempt", "expect", "expectRulesKept"];
    expect(missing(methods.filter((name) => !leftOut.includes(name)))).toEqual([]);
    expect([...new Set(section.match(/(?<=\bfs\.)\w+(?=\()/g))].filter((name) => !methods.includes(name))).toEqual([]);
  });

  it("names what base-test.js exports", () => {
    // Only the course's own tests say which rule a failure breaks.
    expect(missing(Object.keys(testExports).filter((name) => !["BaseTest", "breaks"].includes(name)))).toEqual([]);
  });

  it("names every option of mount, and every range of disks", () => {
    const options = read("engine/judge/layout.ts").match(/(?<=^ {2})\w+(?=\?:)/gm);
    const ranges = /type DiskRange = (.*)/.exec(read("engine/judge/plan.ts"))[1].match(/[\w-]+/g);
    expect([options.length, ranges.length]).not.toContain(0);
    expect(missing([...options, ...ranges])).toEqual([]);
  });
});
