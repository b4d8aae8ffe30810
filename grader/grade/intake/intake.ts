import { realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { messageOf } from "../../../engine/message-of.js";
import { shownPath } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";
import { admit } from "./admit.js";
import type { Attempt, Intake } from "./attempt.js";
import { isFromLms, joinAttempts, namedBundle, type Bundle, type BundleStep } from "./bundle.js";
import { byPath, type Entry } from "./entry.js";
import { listArchive } from "./list-archive.js";
import { fileEntry, gitFolderOf, listFolder } from "./list-folder.js";
import { ARCHIVE_ENDING, CODE_ENDING, isCommonName } from "./names.js";
import { splitByLms } from "./split-by-lms.js";
import { splitDownload } from "./split-download.js";
import { byStudent, flagSameNames } from "./students.js";
import { submissionsOf, type Submission } from "./submission.js";
import { unpack } from "./unpack.js";

/** Reads lone files, submissions and whole downloads, without writing anything. `ignore` holds absolute paths. */
export async function readAttempts(
  paths: readonly string[],
  { ignore = [], commits }: { ignore?: readonly string[]; commits?: BundleStep } = {},
): Promise<Intake> {
  const warnings: string[] = [];
  const bundles: (Bundle & { download: string })[][] = [];
  for (const path of new Set(paths.map((given) => resolve(given)))) {
    // A shell's `*` may name the course file or earlier results, but a path that is given alone is meant.
    if (paths.length > 1 && ignore.includes(path)) continue;
    const found = await readPath(path, ignore, warnings).catch((error: unknown) => {
      throw error instanceof UserError
        ? error
        : new UserError(`${path} cannot be read: ${messageOf(error)}. Check the path.`);
    });
    bundles.push(found.map((bundle) => ({ ...bundle, download: shownPath(path) })));
    if (found.length === 0) warnings.push(`${path} holds no submission.`);
  }
  if (bundles.flat().length === 0) {
    throw new UserError(
      `${paths.join(", ")} holds no submission. Give a .ts file, a student's folder or archive, or an LMS download.`,
    );
  }

  let pieces: (Bundle & { download: string })[] = [];
  for (const bundle of joinPieces(bundles.flat())) pieces.push(await withBranches(bundle));
  if (commits) pieces = await commits(pieces, warnings);
  const attempts: Attempt[] = [];
  for (const { download, ...bundle } of pieces) attempts.push(await readBundle(bundle, download));
  return { attempts, warnings: [...new Set(warnings)] };
}

export async function readBundle(
  { handIn, entries, doubt, clone }: Bundle,
  download = handIn.origin.path,
): Promise<Attempt> {
  // Only an LMS puts more than the student's folder before a file's name.
  const named = isFromLms({ handIn }) ? entries : entries.map((entry) => ({ ...entry, name: undefined }));
  return { handIn, download, run: 1, contents: { ...(await unpack(named)), ...(clone && { clone }) }, doubt };
}

/** The git library is loaded only for a class that has clones. */
async function withBranches<Piece extends Bundle>(bundle: Piece): Promise<Piece> {
  const gitFolder = isFromLms(bundle) ? undefined : gitFolderOf(bundle.entries);
  if (gitFolder === undefined) return bundle;
  return (await import("./repository/other-branches.js")).withOtherBranches(bundle, gitFolder);
}

/** Only a time shows that files in two downloads are of one attempt. Without one they are two, which add up later. */
function joinPieces<Piece extends Bundle>(bundles: Piece[]): Piece[] {
  const isDated = ({ handIn }: Bundle): boolean => handIn.submittedAt !== undefined;
  return [...joinAttempts(bundles.filter(isDated)), ...bundles.filter((bundle) => !isDated(bundle))];
}

async function readPath(path: string, ignore: readonly string[], warnings: string[]): Promise<Bundle[]> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`${path} does not exist. Check the path.`);
  if (stats.isDirectory()) {
    const entries = listFolder(path, ignore).sort(byPath);
    return orWhole(
      await splitDownload(entries, nameOf(path), warnings),
      entries.length > 0 && namedBundle(nameOf(path), entries),
    );
  }
  if (!stats.isFile()) return [];

  const file = fileEntry(realpathSync(path), basename(path));
  const fromLms = await splitByLms([file], warnings);
  if (fromLms !== undefined) return fromLms;
  const inside = await listArchive({ ...file, name: undefined }).catch(() => undefined);
  const isHandIn = ARCHIVE_ENDING.test(path) || CODE_ENDING.test(path) || (await isWorkAsText(file));
  return orWhole(
    inside ? await splitDownload(inside, file.path, warnings) : [],
    isHandIn && namedBundle(nameOf(path), [file]),
  );
}

/** Mail servers refuse some endings, so students send their code as text. */
async function isWorkAsText(file: Entry): Promise<boolean> {
  return /\.txt$/i.test(file.path) && (await unpack([file])).texts.size > 0;
}

/** What holds no source may still be somebody's hand-in, which then needs review. */
function orWhole(bundles: Bundle[], whole: Bundle | false): Bundle[] {
  return bundles.length > 0 || !whole ? bundles : [whole];
}

/** Where a name does not say whose it is, the folder above does. */
function nameOf(path: string): string {
  const name = basename(path);
  return isCommonName(name) ? nameOf(dirname(path)) : name || "submission";
}

/** Each student's work as it stood after their latest attempt, for a reader that has no course file or results folder. */
export async function readSubmissions(
  ...args: Parameters<typeof readAttempts>
): Promise<{ submissions: Submission[]; warnings: string[] }> {
  const { attempts, warnings } = await readAttempts(...args);
  const students = byStudent(flagSameNames(admit([], attempts).attempts));
  return { submissions: students.flatMap((own) => submissionsOf(own).slice(-1)), warnings };
}
