// Every result that a run replaced, in a folder named for when that happened.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { DateTime } from "luxon";
import type { Results } from "../../results/schema.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { shownPath } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";
import { scoresCsv } from "../gradebook/scores-csv.js";
import { readKeptJson } from "./kept-files.js";
import { areFrom, needsRecord, readResults, RESULTS_FILE, resultsText } from "./read-class.js";
import { fromStored, recordText, type ClassRecord } from "./record.js";

export const HISTORY = "history";
const PREVIOUS = "results.previous.json";
const ABOUT = "about.txt";
const PACKED_RECORD = "record.json.gz";

export interface PastClass {
  results: Results;
  /** Absent for results that release 938715a wrote. */
  record?: ClassRecord;
}

/**
 * Puts a class, and copies of the outputs named in `also`, into the history, and gives the entry's name.
 * The first line of `about` is what a list of the history shows.
 */
export function keepInHistory(
  update: FolderUpdate,
  { results, record }: PastClass,
  about: readonly string[],
  also: readonly string[],
): string {
  const stamp = DateTime.now().toFormat("yyyy-MM-dd-HHmmss", {
    locale: "en",
    numberingSystem: "latn",
    outputCalendar: "gregory",
  });
  const taken = new Set(entriesOf(join(update.folder, HISTORY)));
  const add = (files: [string, string | Buffer | undefined][]): string => {
    let name = stamp;
    for (let number = 2; taken.has(name); number++) name = `${stamp}-${number}`;
    taken.add(name);
    for (const [file, content] of files) if (content !== undefined) update.keep(join(HISTORY, name, file), content);
    return name;
  };

  // It was the only backup that an older release kept.
  const previous = listHistory(update.folder).length === 0 ? update.read(PREVIOUS) : undefined;
  if (previous)
    add([
      [ABOUT, `What ${PREVIOUS} held.\n`],
      [RESULTS_FILE, previous],
    ]);

  // results.json goes last, since an entry is listed once it has that.
  const name = add([
    [ABOUT, `${about.join("\n")}\n`],
    [PACKED_RECORD, record && gzipSync(recordText(update.folder, record), { level: 1 })],
    ["scores.csv", scoresCsv(results)],
    ...also.map((file): [string, Buffer | undefined] => [file, update.read(file)]),
    [RESULTS_FILE, resultsText(results)],
  ]);
  update.write(PREVIOUS, resultsText(results));
  return name;
}

/** Oldest first. */
export function listHistory(folder: string): { name: string; summary: string }[] {
  const root = join(folder, HISTORY);
  const summaryOf = (path: string): string => (existsSync(path) && readFileSync(path, "utf8").split("\n")[0]) || "";
  return entriesOf(root)
    .filter((name) => existsSync(join(root, name, RESULTS_FILE)))
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name) => ({ name, summary: summaryOf(join(root, name, ABOUT)) }));
}

/** An entry is given whole, or not at all. */
export function readHistory(folder: string, name: string): PastClass {
  if (!entriesOf(join(folder, HISTORY)).includes(name)) {
    throw new UserError(`${shownPath(folder)} has no earlier results named ${name}. Leave the name out to list them.`);
  }
  const entry = join(folder, HISTORY, name);
  const refuse = (file: string, fault = "is missing or damaged. Copy it back from a backup, or"): UserError =>
    new UserError(`${shownPath(join(entry, file))} ${fault} restore another entry.`);
  const results = readResults(entry);
  if (results === undefined) throw refuse(RESULTS_FILE);
  if (!existsSync(join(entry, PACKED_RECORD)) && !needsRecord(results)) return { results };

  let record: ClassRecord;
  try {
    const text = gunzipSync(readFileSync(join(entry, PACKED_RECORD))).toString();
    const { isRevised: _released, ...stored } = JSON.parse(text) as ClassRecord & { isRevised?: boolean };
    record = fromStored(folder, stored);
  } catch {
    throw refuse(PACKED_RECORD);
  }
  if (!areFrom(results, record))
    throw refuse(
      PACKED_RECORD,
      "is of another class than the results beside it. Look at the entry before this one, or",
    );
  const digests = [
    ...record.attempts.map((it) => it.contents),
    ...record.tested.flatMap((it) => it.sourceDigest ?? []),
  ];
  for (const digest of digests) readKeptJson(folder, digest);
  return { results, record };
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
