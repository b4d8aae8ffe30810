// The kit and the exports have these scripts ready made, and replace this one module.
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { BASE_MODULE, HOST_SCRIPT } from "../host/protocol.js";
import { COMPILER_OPTIONS } from "./compile-file.js";

/** A driver must use the very classes that the host and the student's code do. */
const SHARE_BASE: Plugin = {
  name: "share-base",
  setup: (bundler) => bundler.onResolve({ filter: /skeleton\/base\// }, () => ({ path: BASE_MODULE, external: true })),
};

const bundled = new Map<string, string>();

/** What runs beside a solution, the host or a driver, as one CommonJS module. `path` is relative to the project. */
export async function bundleScript(path: string): Promise<string> {
  const known = bundled.get(path);
  if (known !== undefined) return known;
  const { outputFiles } = await build({
    ...COMPILER_OPTIONS,
    absWorkingDir: fileURLToPath(new URL("../../", import.meta.url)),
    entryPoints: [path],
    bundle: true,
    write: false,
    minifyWhitespace: true,
    // Strict frames hide their functions and receivers from a solution that inspects the stack.
    banner: { js: '"use strict";' },
    plugins: path === HOST_SCRIPT ? [] : [SHARE_BASE],
  });
  const script = outputFiles.map(({ text }) => text).join("");
  bundled.set(path, script);
  return script;
}
