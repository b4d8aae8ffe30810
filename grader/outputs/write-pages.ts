import { join } from "node:path";
import { updateFolder } from "../results/update-folder.js";
import { openResults } from "./record/open-results.js";
import { stalePages } from "./reports/report-files.js";
import { writeReports } from "./reports/write-reports.js";

/**
 * Writes `files`, by their paths in a results folder, as the only pages of ours in `ownFolders`. The class report then
 * links to them. If the class was graded again while they were being made, they are marked as out of date at once.
 */
export function writePages(folder: string, ownFolders: string[], files: ReadonlyMap<string, string>): Promise<void> {
  return updateFolder(folder, async (update) => {
    for (const own of ownFolders) {
      for (const name of stalePages(join(folder, own), new Set())) {
        if (!files.has(`${own}/${name.normalize()}`)) update.remove(`${own}/${name}`);
      }
    }
    for (const [path, content] of files) update.write(path, content);
    await writeReports(openResults(folder).results, update, [...files.keys()]);
  });
}
