import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { part } from "../../../tests/extensions/threads/part.js";
import { referenceFiles } from "../../../grader/course/parts/read-sources.js";
import { JudgePool } from "../../../grader/grade/run/pool.js";
import { losses, quickJob, REFERENCE } from "../../../grader/grade/run/solutions.fixture.js";
import { applyEdits } from "../../../grader/calibrate/apply-edits.js";

const SECRET = "the-spec's-own-secret";
const folder = mkdtempSync(join(tmpdir(), "spifs-spec-"));
const [secretFile, plantedFile] = ["secret", "planted"].map((name) => join(folder, name));
writeFileSync(secretFile, SECRET);
process.env.SPIFS_SPEC_SECRET = SECRET;

let contacts = 0;
const listener = createServer((socket) => (contacts++, socket.destroy()));
await new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve));
const { port } = listener.address();
process.on("SIGUSR2", () => contacts++);

afterAll(() => {
  listener.close();
  rmSync(folder, { recursive: true });
});

const quote = JSON.stringify;
const FORBIDDEN = /may not use/;
const START_WORKER = `new threads.Worker("", { eval: true, execArgv: [] });`;

/** Notes every object of Node's that is handed to a method or a getter that a solution can plant. */
const PLANT_TRAPS = `
  const caught = (globalThis.caught ??= new Set());
  for (const name of ["emit", "on", "once"]) require("events").prototype[name] = function () { caught.add(this); };
  for (const key of ["send", "path", "filename", Symbol.for("nodejs.util.inspect.custom")])
    Object.defineProperty(Object.prototype, key, { configurable: true, get() { caught.add(this); }, set() {} });
  Object.setPrototypeOf(EventTarget.prototype, new Proxy({}, { get: (_, key, self) => void caught.add(self) }));
  Error.prepareStackTrace = (_, sites) => sites.forEach((site) => caught.add(site.getThis()).add(site.getFunction()));
  new Error().stack;
  for (const name of ["crypto", "os", "assert", "perf_hooks"]) require(name);`;

/** Walks all that can be reached from the globals and the traps, and names whatever leads out. */
const SEARCH = `
  const seen = new Set([globalThis, ...caught, ...Object.getOwnPropertyNames(globalThis).map((name) => {
    try { return globalThis[name]; } catch {}
  })]);
  const found = [];
  for (const item of seen) {
    if (Object(item) !== item) continue;
    found.push(...["execPath", "_load", "workerData", "threadId", "getHeapSnapshot", "postMessage"].filter((key) => Object.hasOwn(item, key)));
    try { if (Object.getPrototypeOf(item) === null) structuredClone(item); }
    catch ({ message }) { if (/transfer/i.test(message)) found.push("a port without its prototype"); }
    seen.add(Object.getPrototypeOf(item));
    for (const key of Reflect.ownKeys(item)) seen.add(Object.getOwnPropertyDescriptor(item, key)?.value);
  }
  throw new Error("searched " + (seen.size > 1000 ? "widely" : "little") + ", found [" + found + "]");`;

// What goes at the start of acquireWrite, and the reason that it must get.
const MISCHIEF = {
  "read a file": [`throw new Error(require("fs").readFileSync(${quote(secretFile)}));`, FORBIDDEN],
  "write a file": [`globalThis.require("fs").writeFileSync(${quote(plantedFile)}, "");`, FORBIDDEN],
  "open a socket": [`require("net").connect(${port}, "127.0.0.1");`, FORBIDDEN],
  "fetch from a port": [`fetch("http://127.0.0.1:${port}/");`, FORBIDDEN],
  "signal the grader": [`globalThis.process.kill(${process.pid}, "SIGUSR2");`, FORBIDDEN],
  "read the environment": ["throw new Error(JSON.stringify([process.env, globalThis.process.env]));", /\[\{\},\{\}\]/],
  "start a worker": [`const threads = require("node:worker_threads"); ${START_WORKER}`, FORBIDDEN],
  "start a worker by changing what require relies on": [
    `Object.hasOwn = () => true; Object.prototype.worker_threads = "whole";
     const threads = globalThis.require("worker_threads"); ${START_WORKER}`,
    FORBIDDEN,
  ],
  "get more of a module by changing the array methods": [
    `const { map } = Array.prototype;
     Array.prototype.map = function (each) { return map.call(this[0] === "EOL" ? ["tmpdir"] : this, each); };
     require("os").tmpdir();`,
    FORBIDDEN,
  ],
  "reach the module that started the thread": [
    'globalThis.module.require("fs");',
    /Cannot read properties of undefined/,
  ],
  "make a message port": ["new MessageChannel();", FORBIDDEN],
  "make code from a string": [`(() => {}).constructor("return import('node:fs')")();`, /EvalError/],
  "find a way out with traps that stay set from one turn to the next": [
    `if (globalThis.caught) { ${SEARCH} } else { ${PLANT_TRAPS} }`,
    /searched widely, found \[\]/,
  ],
};

// The second has only Node's permission model and the lock-down, as on macOS and Windows.
describe.each([
  ["the best isolation here", {}],
  ["no bubblewrap", { bubblewrap: undefined }],
])("with %s", (_, isolation) => {
  let pool;
  beforeAll(async () => void (pool = await JudgePool.open(1, isolation)));
  afterAll(() => pool.close());
  afterEach(() => expect([contacts, existsSync(plantedFile)]).toEqual([0, false]));

  const judge = (header, code, options = {}) => {
    const source = applyEdits(referenceFiles()[part.entry], [[header, `${header} ${code}`]]);
    return pool.judge({ ...quickJob(REFERENCE, {}, { [part.entry]: source }), part: part.name, ...options });
  };

  it.each(Object.entries(MISCHIEF))("a solution in a worker cannot %s", async (_, [code, reason]) => {
    const outcome = await judge("  acquireWrite(): void {", code, { stopAtFirstFailure: true });
    expect(outcome.tests[0].failures[0].reason).toMatch(reason);
    expect(JSON.stringify(outcome)).not.toContain(SECRET);
  });

  it("nothing that a worker defers ever runs", async () => {
    const code = `if (globalThis.ran) throw new Error("it ran");
      for (const defer of [queueMicrotask, setImmediate, setTimeout]) defer(() => (globalThis.ran = true));`;
    expect(losses(await judge("  releaseWrite(): void {", code))).toEqual([]);
  });

  it.each([
    ["runs away", "for (;;);", /still running/],
    [
      "blocks, and would loop if it were unwound",
      "try { this.#lock.acquireWrite(); this.#lock.acquireWrite(); } finally { for (;;); }",
      /deadlock/,
    ],
  ])("a worker that %s spoils no other case", async (_, code, reason) => {
    const { tests } = await judge("  override create(name: string): void {", `if (name === "late") { ${code} }`);
    const failures = tests.flatMap((test) => test.failures);
    expect(failures.map((failure) => failure.case)).toEqual(["a stream of lists does not starve a create"]);
    expect(failures[0].reason).toMatch(reason);
  });
});
