// What `spifs similar` and `spifs check-offs` write is too slow to make again at every grade. So each page says in a
// comment which code it was made from, and carries a notice there for as long as that is not the class's code.
import { join } from "node:path";
import type { Results, SubmissionResult } from "../../results/schema.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { digestOf } from "../../support/digest.js";
import { toJson } from "../../support/user-files.js";
import { stalePages } from "./report-files.js";

export const SIMILARITY = { folder: "similarity", index: "index.html", json: "similarity.json" };
export const CHECK_OFFS = {
  folder: "check-offs",
  allSheets: "all-sheets.html",
  allKeys: "all-keys.html",
  sheets: "check-offs/sheets",
  keys: "check-offs/keys",
};

const COMMANDS = [
  { command: "similar", folders: [SIMILARITY.folder], titles: { [SIMILARITY.index]: "Similarity leads" } },
  {
    command: "check-offs",
    folders: [CHECK_OFFS.folder, CHECK_OFFS.sheets, CHECK_OFFS.keys],
    titles: { [CHECK_OFFS.allSheets]: "Check-off sheets", [CHECK_OFFS.allKeys]: "Check-off keys" },
  },
];

const DIGITS = 16;
/** A student cannot write this, since their text is escaped. */
const MADE_FROM = /<!--made from (class|code|unknown)([\w ]*)-->(?:<p class="notice">.*?<\/p>)?/g;
const NOTICES: Record<string, string> = {
  class: "<b>Out of date.</b> Hand-ins have been changed, added or removed since this was made.",
  code: "<b>Out of date.</b> This describes code that is no longer the one graded.",
  unknown: "<b>This may be out of date.</b> An older spifs made it, and did not note from which code.",
};

/** For the class report to link to. */
export interface StaffPage {
  title: string;
  href: string;
  /** The one that makes it. */
  command: string;
  isStale: boolean;
}

export function stampOf({ id, sourceDigest }: SubmissionResult): string {
  return digestOf(JSON.stringify([id, sourceDigest]), DIGITS);
}

/** A hand-in with no code has no sheet and no lead, so it does not count. */
export function stampOfClass({ submissions }: Results): string {
  const withCode = submissions.filter(({ sourceDigest }) => sourceDigest !== undefined);
  return digestOf(withCode.map(stampOf).sort().join(), DIGITS);
}

/** Gives or takes away every notice. `staged` are pages of this update, which are not in the folder yet. */
export function markStaffPages(results: Results, update: FolderUpdate, staged: readonly string[]): StaffPage[] {
  const current = new Set([stampOfClass(results), ...results.submissions.map(stampOf)]);
  markSimilarityJson(update, current);
  return COMMANDS.flatMap(({ command, folders, titles }) => {
    const paths = folders.flatMap((it) =>
      stalePages(join(update.folder, it), new Set()).map((name) => `${it}/${name}`),
    );
    const isStale = new Map<string, boolean>();
    for (const path of new Set([...paths, ...staged.filter((it) => it.startsWith(`${folders[0]}/`))])) {
      const html = update.read(path)?.toString();
      if (html === undefined) continue;
      const page = marked(html, current, command);
      if (page.html !== html) update.write(path, page.html);
      isStale.set(path, page.isStale);
    }
    return Object.entries(titles).flatMap(([name, title]) => {
      const href = `${folders[0]}/${name}`;
      return isStale.has(href) ? { title, href, command, isStale: isStale.get(href) === true } : [];
    });
  });
}

function marked(html: string, current: Set<string>, command: string): { html: string; isStale: boolean } {
  const stamped = html.includes("<!--made from ") ? html : html.replace("<body>", "<body><!--made from unknown-->");
  let isStale = false;
  const withNotices = stamped.replace(MADE_FROM, (_, kind: string, stamps: string) => {
    const comment = `<!--made from ${kind}${stamps}-->`;
    if (stamps.match(/\w+/g)?.every((stamp) => current.has(stamp))) return comment;
    isStale = true;
    return `${comment}<p class="notice">${NOTICES[kind]} Run <code>spifs ${command}</code> again.</p>`;
  });
  return { html: withNotices, isStale };
}

function markSimilarityJson(update: FolderUpdate, current: Set<string>): void {
  let json: { leads?: unknown; madeFrom?: string } | null;
  try {
    json = JSON.parse(update.read(SIMILARITY.json)?.toString() ?? "null") as typeof json;
  } catch {
    // Nothing can take a damaged one for current, and it is no reason to stop a grade.
    return;
  }
  if (json?.leads) update.write(SIMILARITY.json, toJson({ ...json, stale: !current.has(json.madeFrom ?? "") }));
}
