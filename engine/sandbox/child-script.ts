import { build } from "esbuild";
import { projectPath } from "../../grader/support/project-path.js";

/** The sandbox's program as one file: the host and the base classes, and no test, expected value or solution. */
export async function buildChildScript(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [projectPath("engine/sandbox/child/main.ts")],
    absWorkingDir: projectPath(),
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    target: "node20",
    // Strict frames hide their functions and receivers from a submission that inspects the stack.
    banner: { js: '"use strict";' },
    logLevel: "silent",
  });
  return outputFiles.map(({ text }) => text).join("");
}
