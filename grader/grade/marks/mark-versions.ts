import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import { readResults } from "../../outputs/record/open-results.js";
import type { SubmissionResult } from "../../results/schema.js";
import { fold } from "../../support/match-keys.js";
import { UserError } from "../../support/user-error.js";
import { versionOf } from "./mark.js";
import type { MarkRow } from "./marks-file.js";

const VERSIONS_FILE = "marks/.versions.json";

interface OwnedRow {
  row: MarkRow;
  submission: SubmissionResult;
}

/**
 * The version of the code that each row is for. A row typed without one is for what results.json held when the row was
 * first read, which in a regrade is the earlier code. That is remembered beside the files, so that they stay untouched.
 */
export function withVersions(folder: string, rows: OwnedRow[]): (OwnedRow & { version: string })[] {
  const path = join(folder, VERSIONS_FILE);
  const known = readVersions(path);
  const unknown = rows.filter((it) => it.row.cells.version === "" && known[keyOf(it)] === undefined);
  if (unknown.length > 0) {
    const published = publishedSubmissions(folder);
    for (const it of unknown) known[keyOf(it)] = versionOf(published.get(it.submission.id) ?? it.submission);
    writeFileAtomic.sync(path, JSON.stringify(known, undefined, 1));
  }
  return rows.map((it) => ({ ...it, version: fold(it.row.cells.version || known[keyOf(it)]) }));
}

/** Renaming the file, or rewording the comment on some points, must not make old marks look new. */
function keyOf({ submission, row: { cells } }: OwnedRow): string {
  const said = [cells.item, cells.points.replace(",", ".").replace(/\.0+$/, "")];
  return JSON.stringify([submission.id, ...(said.some(Boolean) ? [cells.part, ...said] : [cells.comment]).map(fold)]);
}

function readVersions(path: string): Record<string, string> {
  if (!existsSync(path)) return {};
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw new UserError(`${path} is damaged. Delete it, and rows with no version will count for the latest code.`);
  }
}

function publishedSubmissions(folder: string): Map<string, SubmissionResult> {
  try {
    return new Map(readResults(folder)?.submissions.map((submission) => [submission.id, submission]));
  } catch (error) {
    // A damaged results.json must not stop the run that replaces it.
    if (error instanceof UserError) return new Map();
    throw error;
  }
}
