import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Uint8ArrayReader, ZipReader } from "@zip.js/zip.js";
import { execa } from "execa";
import { afterAll, describe, expect, it } from "vitest";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { projectPath } from "../../support/project-path.js";
import { editedSolution, makeKit } from "./kit.fixture.js";

// This is the one kit with packages of its own, so it also shows that package.json asks for all that is needed.
const kit = await makeKit(undefined, { install: true });
const zip = join(kit.folder, "submission.zip");
afterAll(() => kit.remove());

describe("npm run submit, in a kit that was installed elsewhere", () => {
  it("writes no zip of code that does not build", async () => {
    await kit.solve({ "file-system.ts": "class {" });
    const { output, exitCode } = await kit.run("submit");
    expect(output).toMatch(/does not build:[^]*No new submission.zip was written/);
    expect([exitCode, existsSync(zip)]).toEqual([2, false]);
  });

  it("scores with the course's base/, as grading will, and says so", async () => {
    const path = "skeleton/base/disk.ts";
    const original = await kit.read(path);
    await kit.write({ [path]: `${original}\nexport const mine = () => 0;` });
    await kit.solve(
      editedSolution(["{ BaseFileSystem,", "{ mine, BaseFileSystem,"], ["let fd = 0;", "let fd = mine();"]),
    );
    const { output } = await kit.run("submit");
    await kit.write({ [path]: original });
    expect(output).toMatch(/You have changed skeleton\/base\/disk.ts[^]*✗ open breaks rule [^]*Not passed yet: open, /);
  });

  it("zips just the student's work, which npm test and the grader both give full marks", async () => {
    await kit.solve({
      ...editedSolution(["const FREE_NAME", 'import "./my helpers/größe.js";\nconst FREE_NAME']),
      "my helpers/größe.ts": "export {};",
      "extensions/permissions.ts": referenceFiles()["extensions/permissions.ts"] ?? "",
    });
    const { output } = await kit.run("submit");
    const entries = await new ZipReader(new Uint8ArrayReader(new Uint8Array(await readFile(zip)))).getEntries();
    expect(entries.map(({ filename }) => filename)).toEqual([
      "skeleton/extensions/permissions.ts",
      "skeleton/file-system.ts",
      "skeleton/my helpers/größe.ts",
    ]);

    await execa(process.execPath, [projectPath("grader/bin/spifs.js"), "grade", zip, "--out", "graded"], {
      cwd: kit.folder,
    });
    const [{ score, maxScore }] = JSON.parse(await kit.read("graded/results.json")).submissions;
    expect(score).toBe(maxScore);
    expect(output).toContain(`Score: ${score} of ${maxScore} on the public tests (part one 100, permissions`);
    const options = { cwd: kit.folder, env: { GITHUB_STEP_SUMMARY: "" } };
    expect((await execa("npm", ["test"], options)).stdout).toContain(`Score: ${score} of ${maxScore}`);
    expect((await execa("npm", ["run", "check"], options)).stdout).toContain("No type errors.");
  });
});
