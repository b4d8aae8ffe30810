// Reads the class in a folder of any release. A folder of an earlier one takes today's form when it is first changed.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { codeOf } from "../../results/cannot-write.js";
import { resultsSchema, type Results } from "../../results/schema.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { digestOf } from "../../support/digest.js";
import { shownPath } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";
import { replaceFile } from "../reports/report-files.js";
import { copyReleasedFiles, RELEASED_FOLDER } from "./kept-files.js";
import { classText, fromStored, parseClass, parseJson, RECORD_FILE } from "./record.js";
import type { ClassRecord, StoredClass } from "./record.js";

export const RESULTS_FILE = "results.json";
const RELEASED_RECORD = `${RELEASED_FOLDER}/record.json`;
const RELEASED_VERSIONS = "marks/.versions.json";

const listed = z.array(z.unknown());
const releasedSchema = z.looseObject({ course: z.looseObject({}), attempts: listed, tested: listed, warnings: listed });

/** A piece of the class is missing or damaged, so only a run that replaces the class can go on. */
class BrokenClass extends UserError {
  constructor(folder: string, name: string, fault: string, fix = "Copy it back from a backup") {
    super(
      `${shownPath(join(folder, name))} ${fault}. Nothing was changed. ${fix}. ` +
        "Or grade all of the class's downloads again, without --add, which keeps the marks and the history.",
    );
  }
}

/** Undefined if the folder holds none. */
export function readClass(folder: string): StoredClass | undefined {
  const text = readText(join(folder, RECORD_FILE));
  if (text === undefined) {
    const hasRecordNow = (): boolean => existsSync(join(folder, RECORD_FILE));
    // Another run may write the first record while the other files are being read.
    try {
      const released = readReleased(folder);
      if (!hasRecordNow()) return released;
    } catch (error) {
      if (!hasRecordNow()) throw error;
    }
    return readClass(folder);
  }
  const stored = parseClass(folder, text);
  if (stored === undefined) throw new BrokenClass(folder, RECORD_FILE, "is damaged");
  refuseTwoRecords(folder, stored);
  return stored;
}

/** For a run that replaces the class: of one that is broken, it gives what is left. */
export function salvageClass(folder: string): StoredClass | undefined {
  try {
    return readClass(folder);
  } catch (error) {
    if (!(error instanceof BrokenClass)) throw error;
    const results = readResults(folder);
    return results && { results };
  }
}

/** Undefined if the folder's results.json is missing or damaged. */
export function readResults(folder: string): Results | undefined {
  const json = parseJson(readText(join(folder, RESULTS_FILE)) ?? "");
  // Not the parsed copy, which would put the fields in another order.
  return resultsSchema.safeParse(json).success ? (json as Results) : undefined;
}

export function resultsText(results: Results): string {
  return `${JSON.stringify(results, undefined, 1)}\n`;
}

/** Release 938715a kept no code and no record, and so its results name no code. */
export function needsRecord({ submissions }: Results): boolean {
  return submissions.some(({ sourceDigest }) => sourceDigest !== undefined);
}

/** Release 1508abd could be killed between writing a record and its results. */
export function areFrom({ submissions }: Results, { tested }: ClassRecord): boolean {
  const codeOfEach = new Map(submissions.map(({ id, sourceDigest }) => [id, sourceDigest]));
  const ids = new Set(tested.map(({ id }) => id));
  return (
    tested.every(({ id, sourceDigest }) => codeOfEach.has(id) && codeOfEach.get(id) === sourceDigest) &&
    submissions.every(({ id, sourceDigest }) => ids.has(id) || sourceDigest === undefined)
  );
}

/** Puts the class of an earlier release into a record before its files are touched, and keeps what could not be read. */
export function adoptReleased(update: FolderUpdate, latest: StoredClass | undefined): void {
  const { folder } = update;
  const unread = [
    ...(latest?.record ? [] : [RECORD_FILE, RELEASED_RECORD]),
    ...(latest?.results ? [] : [RESULTS_FILE]),
  ];
  for (const name of unread) {
    const text = readText(join(folder, name));
    if (text && !parseClass(folder, text)) replaceFile(join(folder, `record/damaged-${digestOf(text, 8)}.txt`), text);
  }
  if (existsSync(join(folder, RECORD_FILE))) return;
  copyReleasedFiles(folder);
  const isWhole = latest?.record ?? (latest?.results && !needsRecord(latest.results));
  if (latest && isWhole) update.keep(RECORD_FILE, classText(folder, latest));
}

/** For once the record is committed. */
export function clearReleased(folder: string): void {
  try {
    for (const name of [RELEASED_RECORD, RELEASED_FOLDER, RELEASED_VERSIONS])
      if (existsSync(join(folder, name))) rmSync(join(folder, name), { recursive: true });
  } catch {
    // Nothing reads them any more, and the next run tries again.
  }
}

function readReleased(folder: string): StoredClass | undefined {
  const results = readResults(folder);
  const text = readText(join(folder, RELEASED_RECORD));
  if (text !== undefined) {
    const json = parseJson(text);
    if (!releasedSchema.safeParse(json).success) throw new BrokenClass(folder, RELEASED_RECORD, "is damaged");
    const { isRevised, ...stored } = json as ClassRecord & { isRevised?: boolean };
    const versions = z
      .record(z.string(), z.string())
      .safeParse(parseJson(readText(join(folder, RELEASED_VERSIONS)) ?? ""));
    const record = fromStored(folder, { ...stored, markVersions: versions.data });
    return { record, results: results && areFrom(results, record) ? results : undefined, isRevised };
  }
  const has = (name: string): boolean => existsSync(join(folder, name));
  if (results && !needsRecord(results)) return { results };
  if (![RESULTS_FILE, "scores.csv", "history"].some(has)) return undefined;
  if (has("record")) throw new BrokenClass(folder, RECORD_FILE, "is missing");
  if (has(RELEASED_FOLDER)) throw new BrokenClass(folder, RELEASED_RECORD, "is missing");
  if (!results && !has("history")) throw new BrokenClass(folder, RESULTS_FILE, "is missing or damaged");
  const fix = `Copy the folder again, whole: earlier releases kept the record hidden, in ${RELEASED_FOLDER} and ${RELEASED_VERSIONS}`;
  throw new BrokenClass(folder, "record", "is missing, and it holds the class and the students' code", fix);
}

/** Release 1508abd does not see today's record, and begins one of its own beside it. */
function refuseTwoRecords(folder: string, { record }: StoredClass): void {
  const results = existsSync(join(folder, RELEASED_RECORD)) ? readResults(folder) : undefined;
  if (!results || !record || areFrom(results, record)) return;
  throw new UserError(
    `An earlier release has graded into ${shownPath(folder)} since this one did. Nothing was changed. ` +
      `Delete ${RELEASED_FOLDER} in that folder, then add what that run added once more.`,
  );
}

function readText(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(codeOf(error) ?? "")) return undefined;
    throw new UserError(
      `${shownPath(path)} cannot be read (${codeOf(error)}). Check that it is a file that you may read.`,
    );
  }
}
