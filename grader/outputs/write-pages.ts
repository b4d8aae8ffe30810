import { rmSync } from "node:fs";
import { join } from "node:path";
import { replaceFile, stalePages } from "./reports/report-files.js";

/** Makes `pages`, by file name, the only pages of ours in `folder`. */
export function writePages(folder: string, pages: ReadonlyMap<string, string>): void {
  for (const [name, html] of pages) replaceFile(join(folder, name), html);
  for (const name of stalePages(folder, new Set(pages.keys()))) rmSync(join(folder, name));
}
