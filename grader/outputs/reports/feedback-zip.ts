import { createHash } from "node:crypto";
import { join } from "node:path";
import type { SubmissionResult } from "../../results/schema.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { zipFiles, type ZipFile } from "../../support/zip.js";

type Named = [submission: SubmissionResult, fileName: string];

const ZIP = "feedback.zip";
const STAMP = ".feedback-stamp";

/** Zips the graded submissions' pages from `folder`, and gives the zip's path. With none graded, there is no zip. */
export async function writeFeedbackZip(
  pages: Named[],
  folder: string,
  update: FolderUpdate,
): Promise<string | undefined> {
  const graded = pages.filter(([{ status }]) => status === "graded");
  if (graded.length === 0) {
    for (const name of [ZIP, STAMP]) update.remove(name);
    return undefined;
  }

  // Zipping is slow, so it is skipped when the stamp ties this very zip to these very pages.
  const files = (): Iterable<ZipFile> => feedbackFiles(graded, (name) => update.read(join(folder, name)) ?? "");
  const contents = digestOf(files());
  const stamp = (): string => digestOf([{ path: contents, data: update.read(ZIP) ?? "" }]);
  if (update.read(STAMP)?.toString() !== stamp()) {
    update.write(ZIP, await zipFiles(files()));
    update.write(STAMP, stamp());
  }
  return join(update.folder, ZIP);
}

/** Pages are read back one at a time, so that a large class is never in memory at once. */
function* feedbackFiles(graded: Named[], readPage: (name: string) => ZipFile["data"]): Iterable<ZipFile> {
  const taken = new Set<string>();
  for (const [{ origin }, name] of graded) {
    const forLms = origin.feedbackPrefix && `${origin.feedbackPrefix}feedback.html`;
    const path = forLms && isInside(forLms) && !taken.has(forLms) ? forLms : name;
    taken.add(path);
    yield { path, data: readPage(name) };
  }
}

/** A prefix comes from names in the download, and must not lead out of the folder where the zip is unpacked. */
function isInside(path: string): boolean {
  return !/^[a-z]:/i.test(path) && path.split(/[/\\]/).every((segment) => segment !== "" && segment !== "..");
}

function digestOf(files: Iterable<ZipFile>): string {
  const hash = createHash("sha256");
  for (const { path, data } of files) hash.update(JSON.stringify([path, data.length])).update(data);
  return hash.digest("hex");
}
