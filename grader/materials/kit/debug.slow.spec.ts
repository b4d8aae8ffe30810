import { SourceMap } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { afterAll, expect, it } from "vitest";
import { attachDebugger } from "./debugger.fixture.js";
import { editedSolution, firstIn, makeKit } from "./kit.fixture.js";

const kit = await makeKit();
afterAll(() => kit.remove());

it("stops at a breakpoint in the student's own file, with no time limit, when launched as VS Code does", async () => {
  const files = editedSolution(firstIn("rename", 'console.log("renaming", from);'));
  const line = (files["file-system.ts"] ?? "").split("\n").findIndex((text) => text.includes("#requireNewName(to)"));
  const source = pathToFileURL(join(kit.folder, "skeleton/file-system.ts")).href;
  await kit.solve(files);

  const [{ program, args }] = JSON.parse(await kit.read(".vscode/launch.json")).configurations;
  const words = [program, ...args].map((word) =>
    word.replace("${workspaceFolder}", kit.folder).replace("${input:test}", "rename"),
  );
  const child = execa(process.execPath, ["--inspect-brk=127.0.0.1:0", ...words], { cwd: kit.folder, reject: false });
  try {
    const { post, next, detach } = await attachDebugger(child);
    const entered = next("Debugger.paused");
    const parsed = next("Debugger.scriptParsed", ({ sourceMapURL }) => mapIn(sourceMapURL)?.sources.includes(source));
    await post("Debugger.enable");
    await post("Runtime.runIfWaitingForDebugger");
    await entered;
    await post("Debugger.resume");

    // As an editor does: find the script by its source map, then the built line that came from the student's.
    const { scriptId, sourceMapURL, endLine } = await parsed;
    const map = new SourceMap(mapIn(sourceMapURL));
    const lineNumber = [...Array(endLine).keys()].find(
      (built) => (map.findEntry(built, 999) as { originalLine?: number }).originalLine === line,
    );
    const paused = next("Debugger.paused");
    const { breakpointId } = await post("Debugger.setBreakpoint", { location: { scriptId, lineNumber } });
    const [{ functionName, callFrameId }] = (await paused).callFrames;
    const { result } = await post("Debugger.evaluateOnCallFrame", {
      callFrameId,
      expression: "`${from} ${to} ${index}`",
    });
    expect([functionName, result.value]).toEqual(["rename", "draft final 14"]);

    // Twice the limit, in processor time, which is what a limit would count.
    await post("Debugger.evaluateOnCallFrame", {
      callFrameId,
      expression: "for (const end = Date.now() + 2000; Date.now() < end; );",
    });
    await post("Debugger.removeBreakpoint", { breakpointId });
    detach();
    const { stdout, exitCode } = await child;
    expect(stdout).toMatch(/^renaming draft\n[^]*Score: 8 of 8/);
    expect(exitCode).toBe(0);
  } finally {
    child.kill();
  }
});

function mapIn(url = "") {
  const [, data] = url.split(";base64,");
  return data === undefined ? undefined : JSON.parse(Buffer.from(data, "base64").toString());
}
