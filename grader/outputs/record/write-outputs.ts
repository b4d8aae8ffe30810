import { readdirSync } from "node:fs";
import { join } from "node:path";
import { countOf } from "../../../engine/judge/show.js";
import type { Results } from "../../results/schema.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { scoresCsv } from "../gradebook/scores-csv.js";
import { nameAndId } from "../reports/terminal/class-lines.js";
import { writeReports } from "../reports/write-reports.js";
import { keepInHistory, type PastClass } from "./history.js";
import { RESULTS_FILE, resultsText } from "./read-class.js";
import { classText, RECORD_FILE, type StoredClass } from "./record.js";
import { describeChange, scoreChangesBetween, type ScoreChange } from "./score-changes.js";

const FILLED_GRADEBOOK = /-filled\.\w+$/;

/** Some disks ignore case, and some hand names back decomposed. */
const sameName = new Intl.Collator("en", { sensitivity: "accent" });

export interface Outputs extends PastClass {
  /** Policy was applied again, and no tests were run. */
  isRevision?: boolean;
  /** The filled gradebook, and what goes with it. */
  files: { name: string; bytes: string | Uint8Array }[];
}

/** How the results differ from those that they replaced. */
export interface Replaced {
  /** Their name in the folder's history. */
  keptAs: string;
  changes: ScoreChange[];
  /** The students that only the new results have, and those that only the old had, by name and id. */
  added: string[];
  leftOut: string[];
  /** Filled gradebooks that hold the old scores and cannot be filled again, so they went with the old results. */
  staleFiles: string[];
}

export interface Written {
  paths: { results: string; scores: string; classReport: string; feedbackZip?: string };
  /** Absent when there were no earlier results, or they were the same. */
  replaced?: Replaced;
}

/** Commits the class, with every output. What it replaces goes into the history. */
export async function writeOutputs(update: FolderUpdate, outputs: Outputs, earlier?: StoredClass): Promise<Written> {
  const { folder } = update;
  const { results, record, files, isRevision } = outputs;
  // Of many revisions in a row, the history keeps what was there before the first.
  const isKept = isRevision && earlier?.isRevised;
  const json = resultsText(results);
  const before = earlier?.results && { record: earlier.record, results: earlier.results };
  const replaced =
    before && !isKept && resultsText(before.results) !== json ? replace(update, before, outputs) : undefined;

  update.commit(RECORD_FILE, classText(folder, { record, results, isRevised: isKept || (isRevision && !!replaced) }));
  const reports = await writeReports(results, update);
  for (const { name, bytes } of files) update.write(name, bytes);
  update.write("scores.csv", scoresCsv(results));
  update.write(RESULTS_FILE, json);
  return { paths: { results: join(folder, RESULTS_FILE), scores: join(folder, "scores.csv"), ...reports }, replaced };
}

function replace(update: FolderUpdate, before: PastClass, { results, files }: Outputs): Replaced {
  const earlier = before.results;
  const changes = scoreChangesBetween(earlier, results);
  const [added, leftOut] = [onlyIn(results, earlier), onlyIn(earlier, results)];
  const about = [
    `${countOf(earlier.submissions.length, "submission")}. The next run added ${added.length}, ` +
      `left out ${leftOut.length} and changed ${countOf(changes.length, "score")}.`,
    ...changes.map(describeChange),
  ];
  const filled = readdirSync(update.folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && FILLED_GRADEBOOK.test(entry.name))
    .map(({ name }) => name);
  const keptAs = keepInHistory(update, before, about, filled);

  const isCurrent = (file: string): boolean => files.some(({ name }) => sameName.compare(name, file) === 0);
  const staleFiles = changes.length + added.length + leftOut.length > 0 ? filled.filter((it) => !isCurrent(it)) : [];
  for (const name of staleFiles) update.remove(name);
  return { keptAs, changes, added, leftOut, staleFiles };
}

function onlyIn(these: Results, those: Results): string[] {
  const ids = new Set(those.submissions.map(({ id }) => id));
  return these.submissions.filter(({ id }) => !ids.has(id)).map(nameAndId);
}
