import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { SubmissionResult } from "../../results/schema.js";
import { zipFiles, type ZipFile } from "../../support/write-zip.js";
import { replaceFile } from "./report-files.js";

type Named = [submission: SubmissionResult, fileName: string];

/** Zips the graded submissions' pages from `folder`, and gives the zip's path. With none graded, there is no zip. */
export async function writeFeedbackZip(pages: Named[], folder: string, outDir: string): Promise<string | undefined> {
  const [zipPath, stampPath] = [join(outDir, "feedback.zip"), join(outDir, ".feedback-stamp")];
  const graded = pages.filter(([{ status }]) => status === "graded");
  if (graded.length === 0) {
    for (const path of [zipPath, stampPath]) rmSync(path, { force: true });
    return undefined;
  }

  // Zipping is slow, so it is skipped when the stamp ties this very zip to these very pages.
  const contents = digestOf(feedbackFiles(graded, folder));
  const stamp = (): string => digestOf([{ path: contents, data: readFileSync(zipPath) }]);
  if (existsSync(zipPath) && existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp()) return zipPath;
  replaceFile(zipPath, await zipFiles(feedbackFiles(graded, folder)));
  replaceFile(stampPath, stamp());
  return zipPath;
}

/** Pages are read back one at a time, so that a large class is never in memory at once. */
function* feedbackFiles(graded: Named[], folder: string): Iterable<ZipFile> {
  const taken = new Set<string>();
  for (const [{ origin }, name] of graded) {
    const forLms = origin.feedbackPrefix && `${origin.feedbackPrefix}feedback.html`;
    const path = forLms && isInside(forLms) && !taken.has(forLms) ? forLms : name;
    taken.add(path);
    yield { path, data: readFileSync(join(folder, name)) };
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
