import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { KIT_FOLDER, STAND_INS_FOLDER, TESTS_FOLDER } from "../settings.js";

const RELATIVE_IMPORT = /(?<=["'])\.\.?\/[\w./-]+?(?=(?:\.[jt]s)?["'])/g;

/**
 * To keep tests/ short, a kit leaves out the helpers that no public test imports. This adds the ones that the student's
 * tests do import. A real file works alike for vitest, tsx, tsc and editors, which each resolve imports their own way.
 */
export function addStandIns(folder: string = TESTS_FOLDER): void {
  if (!existsSync(folder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) addStandIns(path);
    else if (entry.isFile() && /\.[jt]s$/.test(path)) importsOf(path).forEach(addStandIn);
  }
}

/** Paths without their endings. */
function importsOf(path: string): string[] {
  const specifiers = readFileSync(path, "utf8").match(RELATIVE_IMPORT) ?? [];
  return specifiers.map((specifier) => join(dirname(path), specifier));
}

function addStandIn(stem: string): void {
  const standIn = join(KIT_FOLDER, STAND_INS_FOLDER, `${relative(KIT_FOLDER, stem)}.ts`);
  const isMissing = stem.startsWith(TESTS_FOLDER) && !existsSync(`${stem}.ts`) && !existsSync(`${stem}.js`);
  if (isMissing && existsSync(standIn)) copyFileSync(standIn, `${stem}.ts`);
}
