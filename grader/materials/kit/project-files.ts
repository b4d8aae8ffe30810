import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { projectPath } from "../../support/project-path.js";
import { relativeImports } from "./tools/read-typescript.js";

export type KitFiles = Record<string, string | Uint8Array>;

/** All that code in the kit may be made from. Anything else could give an answer away. */
const MAY_BE_SHIPPED =
  /^(skeleton\/base|engine|tests|grader\/materials\/kit\/tools)\/|^grader\/course\/parts\/(catalog|discover)\.ts$/;

/** The paths of the files in one of the project's folders, at any depth. */
export function filesUnder(folder: string): string[] {
  return readdirSync(projectPath(folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.name.startsWith(".")) return [];
    return entry.isDirectory() ? filesUnder(path) : entry.isFile() ? [path] : [];
  });
}

export function readShipped(path: string): string {
  if (!MAY_BE_SHIPPED.test(path)) throw new Error(`The kit would hold ${path}, which is not meant for students.`);
  return readFileSync(projectPath(path), "utf8");
}

/** The project's files that `path` imports, for their types or their values. */
export function importsOf(path: string): string[] {
  return relativeImports(readShipped(path)).map((stem) => posix.join(posix.dirname(path), `${stem}.ts`));
}
