import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { editedSolution, OVERWRITE_GROWS } from "../../../grader/materials/kit/kit.fixture.js";
import { writeFiles } from "../../../grader/support/user-files.js";
import { run, spifs, withCrlf } from "./run.js";

const SHELL_SCRIPT = ["create notes", "open notes", 'write 0 "hi" 2', "close 0", 'save "Zoë 1.img"', "format"]
  .concat('load "Zoë 1.img"', "list")
  .join("\r\n");

const OWN_TEST = `import { BaseTest } from "./base-test.js";

export class NamesTest extends BaseTest {
  readonly name = "names";

  protected define(): void {
    this.case("a hyphen is no letter", () => {
      const fs = this.mount();
      fs.expectRefusal("EINVAL", () => fs.create("to-do"));
    });
  }
}
`;

/** Runs each of the kit's commands on a solution with one bug, and hands the zip in to `folder`/class. */
export async function useKit(folder: string): Promise<Record<string, string[]>> {
  await spifs(["kit", "--out", "Zoë's kit", "--config", "course.yaml"], folder);
  const cwd = join(folder, "Zoë's kit");
  await writeFiles(cwd, withCrlf({ ...textFilesIn(cwd), "tests/names.test.ts": OWN_TEST }));
  await writeFiles(join(cwd, "skeleton"), withCrlf(editedSolution(OVERWRITE_GROWS)));
  await run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline"], { cwd });
  const npmRun = (script: string, args: string[], options: object = {}): Promise<string> =>
    run("npm", ["run", "--silent", script, "--", ...args], { cwd, ...options });

  const test = await npmRun("test", [], { exitCode: 1 });
  assert.match(test, /write breaks rule W4[^]*Score: \d/);
  assert.doesNotMatch(test, /You have changed skeleton\/base/);

  // What `cd c:\…` leaves. On other systems the path stays as it is.
  const lowerCase = { cwd: cwd.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()) };
  assert.equal(await run(process.execPath, ["-p", "process.cwd()"], lowerCase), lowerCase.cwd);
  const oneTest = await npmRun("test", ["create"], lowerCase);
  assert.match(oneTest, /✓ create/);
  // What `npx vitest` starts. Wine's cmd cannot run the batch file in between.
  const vitest = [join(lowerCase.cwd, "node_modules/vitest/vitest.mjs"), "run", "tests/create.test.ts"];
  assert.equal(await run(process.execPath, vitest, lowerCase), oneTest);

  const shell = await npmRun("shell", [], { input: SHELL_SCRIPT });
  assert.match(shell, /notes 2$/);

  const [view = "", address = ""] = (await npmRun("view", ["write"])).split("\nOpen ");
  assert.match(readFileSync(fileURLToPath(address), "utf8"), /W4/);

  const check = await npmRun("check", []);
  assert.match(check, /No type errors/);

  const bugs = await npmRun("bugs", []);
  assert.match(bugs, /1 valid case of your own caught 1 of \d+ planted bugs/);

  const submit = await npmRun("submit", []);
  assert.match(submit, /with:\n {2}skeleton\/file-system\.ts\n {2}tests\/names\.test\.ts\n\n/);
  mkdirSync(join(folder, "class"), { recursive: true });
  copyFileSync(join(cwd, "submission.zip"), join(folder, "class/Zoë.zip"));

  const outputs = { test, oneTest, shell, view, check, bugs, submit };
  return Object.fromEntries(Object.entries(outputs).map(([name, output]) => [name, output.split("\n")]));
}

function textFilesIn(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => [path, readFileSync(join(folder, path))] as const);
  return Object.fromEntries(files.filter(([, bytes]) => isUtf8(bytes)).map(([path, bytes]) => [path, String(bytes)]));
}
