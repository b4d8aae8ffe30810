import { afterAll, expect, it } from "vitest";
import { HINTS } from "../../../tests/extensions/threads/hints.js";
import { part } from "../../../tests/extensions/threads/part.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { makeKit } from "../../materials/kit/kit.fixture.js";
import { applyEdits } from "../apply-edits.js";

const kit = await makeKit();
afterAll(() => kit.remove());

it("the kit stops a runaway thread, names a deadlock, shows what a thread printed, passes the rest and ends", async () => {
  const files = referenceFiles();
  const source = applyEdits(files[part.entry], [
    ["files.format()", "{ for (;;); }"],
    ["files.copy(from, to)", '{ console.log("about to list"); this.list(); }'],
  ]);
  await kit.solve({ "file-system.ts": files["file-system.ts"], [part.entry]: source });

  const { output, exitCode } = await kit.run("test", ["threads-operations"]);
  expect(output.replaceAll(/\s+/g, " ")).toContain(HINTS.deadlock);
  expect(output).toContain("resume was still running");
  expect(output).toContain("about to list");
  expect(output.match(/✗ threads-operations ›/g)).toHaveLength(2);
  expect(exitCode).toBe(1);
});
