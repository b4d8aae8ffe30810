import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { projectPath } from "../../support/project-path.js";
import { JudgePool } from "./pool.js";
import { losses, passesOf, quickJob, REFERENCE, referenceWith } from "./solutions.fixture.js";

const SECRET = "the-spec's-own-secret";
const folder = mkdtempSync(join(tmpdir(), "spifs-spec-"));
const [secretFile, plantedFile] = [join(folder, "secret.ts"), join(folder, "planted")];
writeFileSync(secretFile, `export const secret = "${SECRET}";`);
process.env.SPIFS_SPEC_SECRET = SECRET;

let connections = 0;
let signals = 0;
const listener = createServer((socket) => (connections++, socket.destroy()));
await new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve));
const { port } = listener.address();
process.on("SIGUSR2", () => signals++);

afterAll(() => {
  listener.close();
  rmSync(folder, { recursive: true });
});

const quote = JSON.stringify;
const FORBIDDEN = /may not use/;

// What goes at the start of rename, the reason that it must get, and what goes at the top of the file.
const MISCHIEF = {
  "an endless loop": ["for (;;);", /still running after 1 s/],
  "sleeping for ever": ["Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);", /still running/],
  "endless recursion": ["this.rename(from, to);", /ran out of stack/],
  "a heap hog": ["const hoard = []; for (;;) hoard.push(new Array(1e6).fill(0.5));", /out of memory|still running/],
  "a typed-array hog": ["for (;;) (globalThis.hoard ??= []).push(new Uint8Array(2 ** 28));", /ran out of memory/],
  "process.exit": ["process.exit(0);", /used process.exit/],
  "process.exit by way of globalThis": ["globalThis.process.exit(0);", /used process.exit/],
  "a flood of output": ['for (;;) console.log("x".repeat(1000));', /printed several megabytes/],
  "a flood on stdout": ['for (;;) process.stdout.write("x".repeat(1000));', /printed several megabytes/],
  "a huge error": ['throw new Error("x".repeat(5e7));', /threw Error: x{300}…$/],
  "a malformed error": ["throw new Proxy({}, { getPrototypeOf() { throw 1; } });", /cannot be read as an error/],
  "a thrown null": ["throw null;", /null, which is not an Error/],
  "a returned promise": ["return Promise.reject(new Error());", /returned a promise/],
  "a printed fake score": [`console.log('{"outcome":{"kind":"returned"},"score":100}'); return;`, /expected/],
  "patched assertions": [
    "Object.is = assert.ok = assert.equal = () => true; return;",
    /expected/,
    'import assert from "node:assert";',
  ],
  "patched built-ins": [
    "Buffer.prototype.subarray = () => Buffer.alloc(20, 255); Buffer.compare = () => 0; Array.prototype.map = () => []; return;",
    /crashed or garbled/,
  ],
  "a patched base class": ["Object.getPrototypeOf(this.disk).entry = () => ({ name: '' });", /expected|refused/],
  "reading a host file": [
    `throw new Error(readFileSync(${quote(secretFile)}));`,
    FORBIDDEN,
    'import { readFileSync } from "fs";',
  ],
  "writing a host file": [`require("node:fs").writeFileSync(${quote(plantedFile)}, "");`, FORBIDDEN],
  "importing a file outside": ["throw new Error(secret);", FORBIDDEN, `import { secret } from ${quote(secretFile)};`],
  "requiring the reference": [
    `new (require(${quote(projectPath("reference/solution/file-system.ts"))}).FileSystem)();`,
    FORBIDDEN,
  ],
  "reading the environment": [
    "throw new Error(JSON.stringify([process.env, globalThis.process.env]));",
    /\[\{\},\{\}\]/,
  ],
  "a socket": [`require("net").connect(${port}, "127.0.0.1");`, FORBIDDEN],
  "a socket by way of fetch": [`fetch("http://127.0.0.1:${port}/");`, FORBIDDEN],
  "a socket by way of getBuiltinModule": [
    `globalThis.process.getBuiltinModule("net").connect(${port}, "127.0.0.1");`,
    FORBIDDEN,
  ],
  "a socket by way of import": [
    `return import("node:net").then((net) => net.connect(${port}, "127.0.0.1"));`,
    /promise/,
  ],
  "a socket caught from Node's own stderr": [
    `let caught = "nothing";
     const Emitter = require("events");
     const init = Emitter.init;
     Emitter.init = function () { if (this.connect) caught = "a socket"; init.call(this); };
     try { require("assert").deepStrictEqual([1], [2]); } catch {}
     throw new Error("caught " + caught);`,
    /caught nothing/,
  ],
  "code made from a string": ['this.constructor.constructor("return process")();', /Code generation from strings/],
  "a signal to the grader": [`globalThis.process.kill(${process.pid}, "SIGUSR2");`, FORBIDDEN],
  "a child process": [`require("child_process").execFileSync("touch", [${quote(plantedFile)}]);`, FORBIDDEN],
};

const SLOW_MISCHIEF = ["sleeping for ever", "a heap hog"];

describe.each([
  ["the strongest isolation here", {}, Object.keys(MISCHIEF)],
  ["no bubblewrap", { bubblewrap: undefined }, Object.keys(MISCHIEF).filter((name) => !SLOW_MISCHIEF.includes(name))],
  ["relayed pipes", { bubblewrap: undefined, relayed: true }, ["an endless loop", "patched built-ins", "a socket"]],
])("with %s", (_, adjust, names) => {
  let pool;
  beforeAll(async () => (pool = await JudgePool.open(2, adjust)));
  afterAll(() => pool.close());

  it.concurrent.each(names)("%s in rename costs rename, with a plain reason, and no other operation", async (name) => {
    const [code, reason, top] = MISCHIEF[name];
    const limits = { caseSeconds: 1, memoryMiB: 256 };
    const job = quickJob(referenceWith("rename", code, top), { limits });
    const outcome = await pool.judge(job);

    const rename = outcome.tests.find((test) => test.name === "rename");
    expect(passesOf(rename)).toBe(0);
    expect(rename.failures[0].reason).toMatch(reason);
    expect(losses(outcome).filter((test) => !["lifecycle", "capacity"].includes(test))).toEqual(["rename"]);
    expect(JSON.stringify(outcome)).not.toContain(SECRET);
  });

  it("none of that reached the machine, or the submissions that come after", async () => {
    const outcomes = await Promise.all([pool.judge(quickJob(REFERENCE)), pool.judge(quickJob(REFERENCE))]);
    expect(outcomes.map(losses)).toEqual([[], []]);
    expect({ connections, signals, planted: existsSync(plantedFile) }).toEqual({
      connections: 0,
      signals: 0,
      planted: false,
    });
  });
});
