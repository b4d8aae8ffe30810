import { readdirSync } from "node:fs";
import { join } from "node:path";
import { countOf } from "../../../engine/judge/show.js";
import { resultsSchema, type Results } from "../../results/schema.js";
import { updateFolder, type FolderUpdate } from "../../results/update-folder.js";
import { scoresCsv } from "../gradebook/scores-csv.js";
import { nameAndId } from "../reports/terminal/class-lines.js";
import { writeReports } from "../reports/write-reports.js";
import { keepInHistory } from "./history.js";
import { RECORD_FILE, recordText, type ClassRecord } from "./record.js";
import { describeChange, scoreChangesBetween, type ScoreChange } from "./score-changes.js";

const FILLED_GRADEBOOK = /-filled\.\w+$/;

/** Some disks ignore case, and some hand names back decomposed. */
const sameName = new Intl.Collator("en", { sensitivity: "accent" });

export interface Outputs {
  results: Results;
  /** Absent for results that an older release wrote. */
  record?: ClassRecord;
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

/** Writes every output, or none. Unless it is a small step that `skipsHistory`, what it replaces is kept. */
export function writeOutputs(folder: string, outputs: Outputs, skipsHistory = false): Promise<Written> {
  const { results, record, files } = outputs;
  return updateFolder(folder, async (update) => {
    const json = Buffer.from(`${JSON.stringify(results, undefined, 1)}\n`);
    const earlier = update.read("results.json");
    const replaced = earlier && !earlier.equals(json) && !skipsHistory ? replace(update, earlier, outputs) : undefined;

    // The record goes first: if the run is killed in mid-swap, the next one makes all the rest from it.
    if (record)
      update.write(
        RECORD_FILE,
        recordText(folder, { ...record, isRevised: record.isRevised && (skipsHistory || !!replaced) }),
      );
    else update.remove(RECORD_FILE);
    update.write("scores.csv", scoresCsv(results));
    for (const { name, bytes } of files) update.write(name, bytes);
    update.write("results.json", json);
    const reports = await writeReports(results, update);
    return {
      paths: { results: join(folder, "results.json"), scores: join(folder, "scores.csv"), ...reports },
      replaced,
    };
  });
}

function replace(update: FolderUpdate, json: Buffer, { results, files }: Outputs): Replaced {
  const earlier = parseResults(json) ?? { ...results, submissions: [] };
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
  const keptAs = keepInHistory(update, about, filled);

  const isCurrent = (file: string): boolean => files.some(({ name }) => sameName.compare(name, file) === 0);
  const staleFiles = changes.length + added.length + leftOut.length > 0 ? filled.filter((it) => !isCurrent(it)) : [];
  for (const name of staleFiles) update.remove(name);
  return { keptAs, changes, added, leftOut, staleFiles };
}

/** Results that were damaged are kept all the same, but nothing can be said of what changed. */
function parseResults(json: Buffer): Results | undefined {
  try {
    return resultsSchema.parse(JSON.parse(json.toString()));
  } catch {
    return undefined;
  }
}

function onlyIn(these: Results, those: Results): string[] {
  const ids = new Set(those.submissions.map(({ id }) => id));
  return these.submissions.filter(({ id }) => !ids.has(id)).map(nameAndId);
}
