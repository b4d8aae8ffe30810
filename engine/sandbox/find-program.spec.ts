import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, relative } from "node:path";
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { findProgram } from "./find-program.js";

describe.skipIf(process.platform === "win32")("findProgram", () => {
  const root = mkdtempSync(join(tmpdir(), "spifs-path-"));
  const [first, second] = [join(root, "first"), join(root, "second")];
  mkdirSync(join(first, "folder"), { recursive: true });
  mkdirSync(second);
  writeFileSync(join(first, "data"), "", { mode: 0o644 });
  writeFileSync(join(first, "fallback"), "", { mode: 0o755 });
  writeFileSync(join(second, "wanted"), "", { mode: 0o755 });
  afterEach(() => vi.unstubAllEnvs());
  afterAll(() => rmSync(root, { recursive: true }));

  it("prefers an earlier name to an earlier folder, and passes over what cannot be run", () => {
    vi.stubEnv("PATH", [first, second].join(delimiter));
    expect(findProgram(["missing", "folder", "data", "wanted", "fallback"])).toBe(join(second, "wanted"));
    expect(findProgram(["missing"])).toBeUndefined();
  });

  it("ignores relative folders", () => {
    vi.stubEnv("PATH", relative(".", second));
    expect(findProgram(["wanted"])).toBeUndefined();
  });
});
