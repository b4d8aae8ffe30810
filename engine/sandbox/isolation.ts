import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, normalize } from "node:path";
import { bundleScript } from "../build/bundle-script.js";
import { HOST_SCRIPT } from "../host/protocol.js";
import { messageOf } from "../message-of.js";
import type { Isolation } from "./command.js";
import { findProgram } from "./find-program.js";
import { readUsage } from "./process-usage.js";
import { GuardError } from "./running-host.js";
import { Sandbox } from "./sandbox.js";
import { SandboxStatus } from "./sandbox-status.js";
import { UNWATCHED } from "./watchdog.js";

const TRIAL_MEMORY = 256 * 2 ** 20;

/** It holds 1 where AppArmor keeps user namespaces from every program that has no profile of its own. */
const APPARMOR_SWITCH = "/proc/sys/kernel/apparmor_restrict_unprivileged_userns";
const APPARMOR_FIX = [
  "AppArmor blocks it here, as it does on Ubuntu 24.04. To allow bubblewrap alone, run:",
  "  sudo apt-get install apparmor-profiles",
  "  sudo cp /usr/share/apparmor/extra-profiles/bwrap-userns-restrict /etc/apparmor.d/",
  "  sudo apparmor_parser -r /etc/apparmor.d/bwrap-userns-restrict",
];
const OTHER_FIX = [
  "It needs user namespaces, which most containers and some systems forbid. To use it, allow them or grade elsewhere.",
];

/** Finds the strongest isolation that works here, by trying it. End it with `removeIsolation`. */
export async function setUpIsolation(): Promise<Isolation> {
  const script = join(realpathSync(mkdtempSync(join(tmpdir(), "spifs-"))), "sandbox.cjs");
  writeFileSync(script, `${await bundleScript(HOST_SCRIPT)}\nmodule.exports.serveInProcess();`);
  const plain: Isolation = { script, relayed: process.platform === "win32" };
  const path = process.platform === "linux" ? findProgram(["bwrap"]) : undefined;
  const wrapped = path === undefined ? undefined : { ...plain, bubblewrap: { path, files: filesOfNode() } };
  const refusal = wrapped && (await problemWith(wrapped));
  if (wrapped !== undefined && refusal === undefined) return wrapped;

  const problem = await problemWith(plain);
  if (problem === undefined) return { ...plain, advice: refusal && adviceOnBubblewrap(refusal) };
  removeIsolation(plain);
  throw new GuardError(problem);
}

export function removeIsolation({ script }: Isolation): void {
  rmSync(join(script, ".."), { recursive: true, force: true });
}

export function describeIsolation({ bubblewrap }: Isolation): string {
  const base = "a separate process under Node's permission model, with no sockets or signals";
  return bubblewrap === undefined ? `${base} (without bubblewrap)` : `${base}, inside bubblewrap`;
}

async function problemWith(isolation: Isolation): Promise<string | undefined> {
  try {
    const allowance = { memoryBytes: TRIAL_MEMORY, permits: undefined };
    const status = new SandboxStatus();
    const sandbox = await Sandbox.start({ code: "", className: "" }, isolation, allowance, status);
    const usage = await readUsage(status.get("pid"));
    await sandbox.close();
    return usage === undefined ? UNWATCHED : undefined;
  } catch (error) {
    const hint = isolation.bubblewrap ? "" : "\nCheck that this is Node 20.19, or a later even version.";
    return messageOf(error) + hint;
  }
}

function adviceOnBubblewrap(refusal: string): string {
  const isRestricted = existsSync(APPARMOR_SWITCH) && readFileSync(APPARMOR_SWITCH, "utf8").trim() === "1";
  const cause = `bubblewrap is installed, but was not used, because ${refusal.replace(/\.$/, "")}.`;
  return [
    `${cause} The scores are the same, and the sandbox is weaker.`,
    ...(isRestricted ? APPARMOR_FIX : OTHER_FIX),
  ].join("\n");
}

/** Node and its shared libraries: all of this machine that a sandbox gets to see. */
function filesOfNode(): string[] {
  // A report would otherwise look up the name of every open socket.
  Object.assign(process.report, { excludeNetwork: true });
  const { sharedObjects } = process.report.getReport() as { sharedObjects: string[] };
  const libraries = sharedObjects.filter((path) => path.startsWith("/") && !path.endsWith(".node"));
  // Debian's build of Node keeps some of its own modules in files.
  return [process.execPath, ...libraries, "/usr/share/nodejs"].filter(existsSync).map((path) => normalize(path));
}
