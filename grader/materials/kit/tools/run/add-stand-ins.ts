import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { relativeImports } from "../read-typescript.js";
import { KIT_FOLDER, STAND_INS_FOLDER, TESTS_FOLDER } from "../settings.js";

const WAITING_FOLDER = join(KIT_FOLDER, STAND_INS_FOLDER, "tests");

/**
 * To keep tests/ short, a kit leaves out the helpers that no public test imports. This adds the ones that the student's
 * tests do import. A real file works alike for vitest, tsx, tsc and editors, which each resolve imports their own way.
 */
export function addStandIns(): void {
  const missing = scriptsUnder(WAITING_FOLDER)
    .map((standIn) => ({ standIn, stem: join(TESTS_FOLDER, relative(WAITING_FOLDER, standIn)).replace(/\.ts$/, "") }))
    .filter(({ stem }) => !existsSync(`${stem}.ts`) && !existsSync(`${stem}.js`));
  for (const path of scriptsUnder(TESTS_FOLDER)) {
    const source = readFileSync(path, "utf8");
    // Most runs find no such name, and so never load the compiler.
    for (const { standIn, stem } of missing.filter(({ stem }) => source.includes(`/${basename(stem)}`))) {
      const isImported = relativeImports(source).some((imported) => join(dirname(path), imported) === stem);
      if (isImported) copyFileSync(standIn, `${stem}.ts`);
    }
  }
}

function scriptsUnder(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true, recursive: true }) : [];
  return entries
    .filter((entry) => entry.isFile() && /\.[jt]s$/.test(entry.name))
    .map(({ parentPath, name }) => join(parentPath, name));
}
