import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { describeIsolation, removeIsolation, setUpIsolation } from "./isolation.js";

const system = vi.hoisted(() => ({ appArmor: undefined }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const isSwitch = (path) => String(path).endsWith("/apparmor_restrict_unprivileged_userns");
  return {
    ...fs,
    existsSync: (path) => (isSwitch(path) ? system.appArmor !== undefined : fs.existsSync(path)),
    readFileSync: (path, ...rest) => (isSwitch(path) ? system.appArmor : fs.readFileSync(path, ...rest)),
  };
});

/** On a machine whose bwrap only prints `refusal`. Without one, it has no bwrap. */
async function isolationWith(refusal, appArmor) {
  const bin = mkdtempSync(join(tmpdir(), "spifs-spec-"));
  if (refusal) writeFileSync(join(bin, "bwrap"), `#!/bin/sh\necho '${refusal}' >&2\nexit 1\n`, { mode: 0o755 });
  system.appArmor = appArmor;
  vi.stubEnv("PATH", bin);
  const isolation = await setUpIsolation().finally(vi.unstubAllEnvs);
  onTestFinished(() => {
    removeIsolation(isolation);
    rmSync(bin, { recursive: true });
  });
  expect(describeIsolation(isolation)).toContain("without bubblewrap");
  return isolation;
}

describe.runIf(process.platform === "linux")("a bubblewrap", () => {
  it("that AppArmor blocks is reported with its own words and Ubuntu's profile", async () => {
    const { advice } = await isolationWith("bwrap: setting up uid map: Permission denied", "1\n");
    expect(advice).toMatch(/uid map: Permission denied[^]*AppArmor[^]*apparmor_parser -r/);
    expect(advice).not.toContain("Node 20");
  });

  it.each([undefined, "0\n"])("that fails otherwise is not put down to AppArmor (%j)", async (appArmor) => {
    const { advice } = await isolationWith("bwrap: Creating new namespace failed", appArmor);
    expect(advice).toMatch(/Creating new namespace failed[^]*containers/);
    expect(advice).not.toContain("AppArmor");
  });

  it("that is not installed has no fault to report", async () => {
    expect((await isolationWith(undefined, "1\n")).advice).toBeUndefined();
  });
});
