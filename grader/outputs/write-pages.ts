import { join } from "node:path";
import { shownPath } from "../support/shown-path.js";
import { UserError } from "../support/user-error.js";
import { removeStalePages, replaceFile } from "./reports/report-files.js";

/** Makes `pages`, by file name, the only pages of ours in `folder`. */
export function writePages(folder: string, pages: ReadonlyMap<string, string>): void {
  for (const [name, html] of pages) writeOutput(join(folder, name), html);
  removeStalePages(folder, new Set(pages.keys()));
}

export function writeOutput(path: string, text: string): void {
  try {
    replaceFile(path, text);
  } catch (error) {
    throw new UserError(
      `${shownPath(path)} cannot be written (${(error as NodeJS.ErrnoException).code}). ` +
        "Close it if it is open, check that the folder can be written and has room, and run this again.",
    );
  }
}
