import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { BASE_MODULE } from "../host/surroundings.js";
import { COMPILER_OPTIONS } from "./compile-file.js";

/** A driver must use the very classes that the host and the student's code do. */
const SHARE_BASE: Plugin = {
  name: "share-base",
  setup: (bundler) => bundler.onResolve({ filter: /skeleton\/base\// }, () => ({ path: BASE_MODULE, external: true })),
};

/** An extension's driver as one module. `path` is relative to the project. */
export async function buildDriver(path: string): Promise<string> {
  const entryPoints = [fileURLToPath(new URL(`../../${path}`, import.meta.url))];
  const { outputFiles } = await build({
    ...COMPILER_OPTIONS,
    entryPoints,
    bundle: true,
    write: false,
    plugins: [SHARE_BASE],
  });
  return outputFiles.map(({ text }) => text).join("");
}
