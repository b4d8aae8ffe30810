import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { openResults } from "../outputs/record/open-results.js";
import { readClass } from "../outputs/record/read-class.js";
import { RECORD_FILE } from "../outputs/record/record.js";
import { nameOf } from "../outputs/reports/labels.js";
import { worksIn, type Work } from "../outputs/similarity/work.js";
import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";
import { readSubmissions } from "./intake/intake.js";

/** The hand-ins in results folders and downloads, to compare the class in `classFolder` with. It runs none of them. */
export async function readEarlierTerms(paths: readonly string[], classFolder: string): Promise<Work[]> {
  const works: Work[] = [];
  for (const path of new Set(paths.map((given) => resolve(given)))) {
    const earlier = shownPath(path);
    if (path === classFolder) throw new UserError(`${earlier} is this class's own folder. Leave it out of --earlier.`);
    works.push(...(await readTerm(path)).map((work) => ({ ...work, earlier })));
  }
  return works;
}

async function readTerm(path: string): Promise<Work[]> {
  const has = (name: string): boolean => existsSync(join(path, name));
  const isResults = has(RECORD_FILE) || (has("results.json") && has("scores.csv"));
  if (!isResults) {
    const { submissions } = await readSubmissions([path]);
    return submissions.map((it) => ({
      id: it.id,
      name: nameOf(it),
      files: it.status === "ready" ? it.files : undefined,
    }));
  }
  if (readClass(path)?.record) return worksIn(openResults(path));
  throw new UserError(
    `${shownPath(path)} was written by an older spifs, which did not keep the students' code. ` +
      "Give --earlier that term's download instead. It need not be graded.",
  );
}
