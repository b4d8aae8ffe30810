// Each layer of isolation, with the others off. All that is aimed at is this spec's own: a file, a socket, its process.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { afterAll, expect, it, vi } from "vitest";
import { buildProgram } from "../build/build-program.js";
import { Session } from "../judge/session.js";
import { bubblewrap, limits, node } from "./command.js";
import { removeIsolation, setUpIsolation } from "./isolation.js";
import { readUsage } from "./process-usage.js";
import { inThread } from "./thread.js";

const folder = mkdtempSync(join(tmpdir(), "spifs-spec-"));
const [script, secret, planted] = ["probe.cjs", "secret", "planted"].map((name) => join(folder, name));
writeFileSync(secret, "secret");
const server = createServer((socket) => socket.destroy());
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const found = await setUpIsolation();
const isolation = { ...found, script };
const allowance = { memoryBytes: 2 ** 27 };

afterAll(() => {
  server.close();
  removeIsolation(found);
  rmSync(folder, { recursive: true });
});

const quote = JSON.stringify;
const ATTEMPTS = {
  read: `require("fs").readFileSync(${quote(secret)})`,
  write: `require("fs").writeFileSync(${quote(planted)}, "")`,
  spawn: `require("child_process").execFileSync(process.execPath, ["-v"])`,
  thread: `new (require("worker_threads").Worker)("", { eval: true })`,
  evaluate: `Function("")`,
  signal: `process.kill(${process.pid}, 0)`,
  connect: `new Promise((ok, no) => require("net").connect(${server.address().port}, "127.0.0.1", ok).on("error", no))`,
  hoard: `new Uint8Array(2 ** 31)`,
};

/** The attempts that fail when plain Node code runs under `command`. */
async function stoppedUnder([file, ...args]) {
  const tries = Object.entries(ATTEMPTS).map(
    ([name, code]) => `try { await ${code}; } catch { console.log("${name}"); }`,
  );
  writeFileSync(script, `(async () => { ${tries.join("\n")} process.exit(); })();`);
  rmSync(planted, { force: true });
  const { stdout } = await execa(file, args, { input: "\n", env: {}, extendEnv: false });
  return stdout.split("\n").filter(Boolean);
}

it("with no layer, nothing is stopped", async () => {
  expect(await stoppedUnder([process.execPath, script])).toEqual([]);
  expect(existsSync(planted)).toBe(true);
});

it("Node's flags alone stop files, processes, threads and code from strings", async () => {
  const stopped = await stoppedUnder(node(isolation, allowance));
  expect(stopped).toEqual(expect.arrayContaining(["read", "write", "spawn", "thread", "evaluate"]));
});

it.runIf(found.bubblewrap)("bubblewrap alone stops files, signals and sockets", async () => {
  const stopped = await stoppedUnder([...bubblewrap(isolation, allowance), process.execPath, script]);
  expect(stopped).toEqual(["read", "write", "signal", "connect"]);
});

it.runIf(process.platform === "linux")("the kernel's limit alone stops a hoard", async () => {
  const shell = limits({ ...isolation, relayed: true }, allowance);
  expect(await stoppedUnder([...shell, process.execPath, script])).toEqual(["hoard"]);
});

it("a solution's surroundings alone, in a thread with every right, stop all but a hoard", async () => {
  const { hoard, ...attempts } = {
    ...ATTEMPTS,
    connect: `require("net").connect(${server.address().port}, "127.0.0.1")`,
  };
  const methods = Object.entries(attempts).map(([name, code]) => `${name}() { ${code}; }`);
  const built = await buildProgram(
    { entry: "a.ts", className: "A" },
    { "a.ts": `export class A { ${methods.join("")} }` },
  );
  const host = await inThread(built, allowance);
  const session = new Session(host, 0, 1);
  const object = session.construct({ operation: "new A", args: [] });
  const messages = Object.keys(attempts).map((operation) => session.call(object, { operation, args: [] }).message);
  await host.close();
  expect(messages).toEqual(Object.keys(attempts).map(() => expect.stringMatching(/may not use|Code generation/)));
});

it.runIf(process.platform !== "win32").each([
  ["with the strongest isolation here", found],
  ["without bubblewrap", { ...found, bubblewrap: undefined }],
])("a looping sandbox ends with a grader that is killed outright, %s", async (_, chosen) => {
  const engine = (path) => quote(new URL(path, import.meta.url).href);
  const code = `
    import { Sandbox } from ${engine("sandbox.ts")};
    import { SandboxStatus } from ${engine("sandbox-status.ts")};
    const status = new SandboxStatus();
    const sandbox = await Sandbox.start({ code: "for (;;);" }, ${quote(chosen)}, ${quote(allowance)}, status);
    console.log(String(status.get("pid")));
    sandbox.exchange({ setup: [], action: { kind: "construct", object: 0, args: [] } });`;
  const grader = execa(process.execPath, ["--import", "tsx", "--input-type=module", "-e", code], { reject: false });
  const pid = Number(await new Promise((resolve) => grader.stdout.once("data", resolve)));
  const usedMs = async () => (await readUsage(pid))?.processorMs;
  const atStart = await usedMs();
  await vi.waitFor(async () => expect(await usedMs()).toBeGreaterThan(atStart + 50), 30_000);
  grader.kill("SIGKILL");
  // A process that has ended, but that nobody has collected yet, holds no memory.
  await vi.waitFor(async () => expect((await readUsage(pid))?.memoryBytes ?? 0).toBe(0), 10_000);
});
