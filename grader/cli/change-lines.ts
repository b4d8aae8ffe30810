import { dirname, join, resolve } from "node:path";
import { countOf } from "../../engine/judge/show.js";
import type { Published } from "../grade/publish.js";
import { HISTORY } from "../outputs/record/history.js";
import { DEFAULT_FOLDER } from "../outputs/record/open-results.js";
import { describeChange } from "../outputs/record/score-changes.js";
import { listSome } from "../support/lists.js";
import { shownPath } from "../support/user-files.js";

/** What differs from the results that were replaced, and how to get those back. */
export function changeLines({ replaced, paths }: Published, mayLeaveOut: boolean): string[] {
  if (replaced === undefined) return [];
  const { keptAs, changes, added, leftOut, staleFiles } = replaced;
  const folder = dirname(paths.results);
  const command = restoreCall(folder, keptAs);
  const isLoss = mayLeaveOut && leftOut.length > 0;
  return [
    "",
    changes.length === 0 ? "No earlier score changed." : `${countOf(changes.length, "score")} changed:`,
    ...changes.map((change) => `  ${describeChange(change)}`),
    ...(added.length > 0 ? [`New in the class: ${listSome(added)}.`] : []),
    ...(leftOut.length > 0 && !isLoss ? [`No longer listed: ${listSome(leftOut)}.`] : []),
    ...staleFiles.map(
      (name) =>
        `${name} was out of date, and has moved to ${shownPath(join(folder, HISTORY, keptAs))}.` +
        (paths.gradebook ? "" : " To fill it again, give --gradebook the export."),
    ),
    ...(isLoss
      ? [
          `This run replaced the class, and left out ${countOf(leftOut.length, "earlier student")}: ${listSome(leftOut)}.`,
          "To get them back, run this, and then the same command as just now with --add:",
          `  ${command}`,
        ]
      : [`To go back to the earlier results: ${command}`]),
  ];
}

export function restoreCall(folder: string, name: string): string {
  const path = shownPath(folder);
  const quoted = /^[\w./-]+$/.test(path)
    ? path
    : process.platform === "win32"
      ? `"${path}"`
      : `'${path.replaceAll("'", "'\\''")}'`;
  return `npx spifs restore ${name}${resolve(folder) === resolve(DEFAULT_FOLDER) ? "" : ` --out ${quoted}`}`;
}
