// Every result that a run replaced, in a folder named for when that happened.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { DateTime } from "luxon";
import type { Results } from "../../results/schema.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { shownPath } from "../../support/shown-path.js";
import { UserError } from "../../support/user-error.js";
import { readResults } from "./open-results.js";
import { fromStored, RECORD_FILE, type ClassRecord } from "./record.js";

export const HISTORY = "history";
const PREVIOUS = "results.previous.json";
const ABOUT = "about.txt";
const PACKED_RECORD = "record.json.gz";

/**
 * Copies the folder's present results, and the files named in `also`, into its history, and gives the entry's name.
 * The first line of `about` is what a list of the history shows.
 */
export function keepInHistory(update: FolderUpdate, about: readonly string[], also: readonly string[]): string {
  const stamp = DateTime.now().toFormat("yyyy-MM-dd-HHmmss", {
    locale: "en",
    numberingSystem: "latn",
    outputCalendar: "gregory",
  });
  const taken = new Set(listHistory(update.folder).map(({ name }) => name));
  const add = (files: [string, string | Buffer | undefined][]): string => {
    let name = stamp;
    for (let number = 2; taken.has(name); number++) name = `${stamp}-${number}`;
    taken.add(name);
    for (const [file, content] of files) if (content !== undefined) update.write(join(HISTORY, name, file), content);
    return name;
  };

  // It was the only backup that an older release kept.
  const previous = taken.size === 0 ? update.read(PREVIOUS) : undefined;
  if (previous)
    add([
      [ABOUT, `What ${PREVIOUS} held.\n`],
      ["results.json", previous],
    ]);

  const [results, record] = [update.read("results.json"), update.read(RECORD_FILE)];
  // results.json goes last, since an entry is listed once it has that.
  const name = add([
    [ABOUT, `${about.join("\n")}\n`],
    [PACKED_RECORD, record && gzipSync(record, { level: 1 })],
    ...["scores.csv", ...also].map((file): [string, Buffer | undefined] => [file, update.read(file)]),
    ["results.json", results],
  ]);
  if (results) update.write(PREVIOUS, results);
  return name;
}

/** Oldest first. */
export function listHistory(folder: string): { name: string; summary: string }[] {
  const root = join(folder, HISTORY);
  const summaryOf = (path: string): string => (existsSync(path) && readFileSync(path, "utf8").split("\n")[0]) || "";
  return entriesOf(root)
    .filter((name) => existsSync(join(root, name, "results.json")))
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name) => ({ name, summary: summaryOf(join(root, name, ABOUT)) }));
}

/** An entry that an older release wrote has no record. */
export function readHistory(folder: string, name: string): { results: Results; record?: ClassRecord } {
  const entry = join(folder, HISTORY, name);
  const results = listHistory(folder).some((it) => it.name === name) ? readResults(entry) : undefined;
  if (results === undefined) {
    throw new UserError(`${shownPath(folder)} has no earlier results named ${name}. Leave the name out to list them.`);
  }
  const path = join(entry, PACKED_RECORD);
  if (!existsSync(path)) return { results };
  try {
    return {
      results,
      record: fromStored(folder, JSON.parse(gunzipSync(readFileSync(path)).toString()) as ClassRecord),
    };
  } catch {
    throw new UserError(
      `${shownPath(path)} is damaged. Remove it, to restore the results without the students' files.`,
    );
  }
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
