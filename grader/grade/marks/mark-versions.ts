import { join } from "node:path";
import { HISTORY, listHistory } from "../../outputs/record/history.js";
import { readResults, salvageClass } from "../../outputs/record/read-class.js";
import type { SubmissionResult } from "../../results/schema.js";
import { fold } from "../../support/match-keys.js";
import { versionOf } from "./mark.js";
import type { MarkRow } from "./marks-file.js";

/** No code has this version, so a marker is asked whether the marks still hold. */
const UNKNOWN = "unknown";

interface OwnedRow {
  row: MarkRow;
  submission: SubmissionResult;
}

/**
 * The version of the code that each row is for. A row typed without one is for the code that the class held when the
 * row was first read, which in a regrade is the earlier code. The record keeps these `versions`, so the files stay untouched.
 */
export function withVersions(
  folder: string,
  rows: OwnedRow[],
  known: Record<string, string> | undefined,
): { rows: (OwnedRow & { version: string })[]; versions: Record<string, string> } {
  const versions = { ...known };
  const unknown = rows.filter((it) => it.row.cells.version === "" && versions[keyOf(it)] === undefined);
  if (unknown.length > 0) {
    const versionSeen = versionsSeen(folder, known === undefined);
    for (const it of unknown) versions[keyOf(it)] = versionSeen(it.submission);
  }
  return { rows: rows.map((it) => ({ ...it, version: fold(it.row.cells.version || versions[keyOf(it)]) })), versions };
}

/** Renaming the file, or rewording the comment on some points, must not make old marks look new. */
function keyOf({ submission, row: { cells } }: OwnedRow): string {
  const said = [cells.item, cells.points.replace(",", ".").replace(/\.0+$/, "")];
  return JSON.stringify([submission.id, ...(said.some(Boolean) ? [cells.part, ...said] : [cells.comment]).map(fold)]);
}

/** If the versions were lost, a row may be for older code, unless its marks were counted or there has been no other. */
function versionsSeen(folder: string, wereLost: boolean): (submission: SubmissionResult) => string {
  const { record, results } = salvageClass(folder) ?? {};
  const published = new Map((results?.submissions ?? record?.tested)?.map((it) => [it.id, it]));
  const past = (wereLost ? listHistory(folder) : []).flatMap(({ name }) =>
    (readResults(join(folder, HISTORY, name))?.submissions ?? []).map((it) => ({ id: it.id, version: versionOf(it) })),
  );
  return (submission) => {
    const seen = published.get(submission.id);
    const version = versionOf(seen ?? submission);
    const wasCounted = results !== undefined && seen?.status === "graded";
    return wasCounted || past.every((it) => it.id !== submission.id || it.version === version) ? version : UNKNOWN;
  };
}
