import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { UserError } from "../../support/user-error.js";
import { writeFiles } from "../../support/user-files.js";
import { SETTINGS_FILE, type PlatformName } from "./container/platforms.js";
import type { Files } from "./pack-grader.js";

/** The export will be kept in git, whose rules there must neither leave a file out nor change its line ends. */
const GIT_FILES = { ".gitignore": "!*\n", ".gitattributes": "* -text\n" };

/** Whether `out` is new or empty. It refuses any other folder but an earlier export, whose grader is in `folder`. */
export async function isNewExport(platform: PlatformName, out: string, folder: string): Promise<boolean> {
  if ((await readdir(out).catch(() => [])).length === 0) return true;
  const settings = await readFile(join(out, folder, SETTINGS_FILE), "utf8").catch(() => "");
  if (settings.includes(`"platform": "${platform}"`)) return false;
  throw new UserError(`${out} is not empty, and was left as it is. Give a new or empty folder with --out.`);
}

/** An earlier grader goes whole, since a test that was dropped would otherwise still run. */
export async function replaceGrader(folder: string, files: Files): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  await writeFiles(folder, { ...files, ...GIT_FILES });
}
