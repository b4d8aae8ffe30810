import { describe, expect, it } from "vitest";
import { CaseRunner } from "../../judge/case-runner.js";
import { requireResult } from "../../judge/require-result.js";
import { inThread } from "../../sandbox/thread.js";

const PART = { name: "probe", entry: "probe.ts", className: "Probe" };
const LIMITS = { caseSeconds: 10, memoryMiB: 512 };

/** Makes each of `bodies` a method, and gives what each returns in each of two cases, and how many hosts that took. */
async function twice(bodies) {
  const methods = bodies.map((body, index) => `m${index}() { ${body} }`);
  const files = { "probe.ts": `import * as base from "./base/index.js"; export class Probe { ${methods.join("\n")} }` };
  let hosts = 0;
  const runner = await CaseRunner.open(PART, files, { limits: LIMITS }, (...args) => (hosts++, inThread(...args)));
  const results = [];
  for (const index of bodies.keys()) {
    const pair = [];
    const run = (session) => {
      const step = { operation: `m${index}`, args: [] };
      session.call(session.construct({ operation: "new Probe", args: [] }), step);
      pair.push(requireResult(step));
    };
    for (const title of ["first", "second"]) {
      const { verdict } = await runner.run({ test: { needs: [], timeFactor: 1 }, case: { title, run }, size: 16384 });
      if (verdict) pair.push(verdict.reason);
    }
    results.push(pair);
  }
  await runner.close();
  return { results, hosts };
}

describe("nothing outlasts a case", () => {
  const OWNERS = [
    ...["globalThis", "Object.prototype", "Array.prototype", "Math", "Date", "Date.prototype", "Uint16Array.prototype"],
    ...["Object.getPrototypeOf(Uint8Array.prototype)", "Object.getPrototypeOf([].keys())", "Iterator.prototype"],
    ...["(function* () {}).constructor.prototype", "Buffer", "Buffer.prototype", "TextEncoder.prototype", "Intl"],
    ...["console", "process.env", "performance", "require('events')", "require('util').types", "require('path')"],
    ...["base.Disk.prototype", "base.FsError", "base.ERROR_MEANINGS", "Array.prototype[Symbol.unscopables]"],
  ];

  it("not a new property of any object that a solution can reach", async () => {
    const { results, hosts } = await twice(OWNERS.map((owner) => `const o = ${owner}; return (o.n = (o.n ?? 0) + 1);`));
    expect(results).toEqual(OWNERS.map(() => [1, 1]));
    expect(hosts).toBe(1);
  });

  it("not a change of any other kind", async () => {
    const CHANGES = {
      "const was = [1].at(0); Array.prototype.at = () => 2; return was;": 1,
      "const was = typeof Math.hypot; delete Math.hypot; return was;": "function",
      "Object.defineProperty(Array.prototype, 'sum', { value: () => 3 }); return [].sum();": 3,
      "const was = Object.keys(Math).length; Object.defineProperty(Math, 'cos', { enumerable: true }); return was;": 0,
      "const was = Math.inherited; Object.setPrototypeOf(Math, { inherited: 1 }); return was;": undefined,
      "const was = RegExp.$1; /(kept)/.test('kept'); return was;": "",
      "const events = require('events'); return events.defaultMaxListeners++;": 10,
      "return require('util').inspect.defaultOptions.depth++;": 2,
      "const pool = new Uint8Array(Buffer.from('a').buffer); return pool[pool.length - 1]++;": 97,
      "const was = typeof URL; globalThis.URL = 1; return was;": "function",
    };
    const { results, hosts } = await twice(Object.keys(CHANGES));
    expect(results).toEqual(Object.values(CHANGES).map((value) => [value, value]));
    expect(hosts).toBe(1);
  });

  it("not even one that cannot be undone, which costs a new host", async () => {
    const { results, hosts } = await twice(["const was = Object.isFrozen(Math); Object.freeze(Math); return was;"]);
    expect({ results, hosts }).toEqual({ results: [[false, false]], hosts: 2 });
  });
});

it("a solution has today's built-ins, and nothing that depends on the computer or the moment", async () => {
  const EXPRESSIONS = {
    "Object.groupBy([1, 2, 3], (n) => (n % 2 ? 'odd' : 'even')).odd": [1, 3],
    "[...new Set([1, 2, 3]).difference(new Set([2]))]": [1, 3],
    "new Map([[1, 2]]).values().map((n) => 2 * n).toArray()": [4],
    "Uint8Array.of(171).toHex()": "ab",
    "(1024).toLocaleString() + new Intl.NumberFormat().format(1024)": "1,0241,024",
    "[require('os').EOL, require('path').sep, process.platform]": ["\n", "/", "linux"],
    "[Date.now(), new Date().getUTCFullYear(), new Date(0).getTime()]": [Date.UTC(2026, 0, 1), 2026, 0],
    "[...Buffer.allocUnsafe(2)]": [0, 0],
    "new Blob(['é']).size": 2,
    "[typeof navigator, typeof Temporal, typeof __dirname, typeof __require]": Array(4).fill("undefined"),
    MAX_OPEN_FILES: "m10 threw ReferenceError: MAX_OPEN_FILES is not defined",
  };
  const random = "return [Math.random(), crypto.randomUUID(), require('crypto').randomInt(1e9), performance.now()];";
  const { results } = await twice([...Object.keys(EXPRESSIONS).map((code) => `return ${code};`), random]);
  const [first, second] = results.pop();
  expect(first).toEqual(second);
  expect(first).toHaveLength(4);
  expect(results).toEqual(Object.values(EXPRESSIONS).map((value) => [value, value]));
});
