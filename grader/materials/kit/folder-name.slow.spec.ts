import { rename } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import { expect, it, onTestFinished } from "vitest";
import { makeKit } from "./kit.fixture.js";

it("stops with one sentence in a folder that vitest cannot read from", async () => {
  const kit = await makeKit();
  onTestFinished(kit.remove);
  const { scripts } = JSON.parse(await kit.read("package.json"));
  const cwd = join(kit.folder, "../C# course");
  await rename(kit.folder, cwd);
  const { exitCode, all } = await execa(process.execPath, scripts.test.split(" ").slice(1), {
    cwd,
    all: true,
    reject: false,
  });
  expect(all).toMatch(/^The tests cannot run in .*C# course.*, so move the kit to a path without # or \? in it\.$/);
  expect(exitCode).toBe(2);
});
