import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { digestOf } from "../../support/digest.js";
import { shownPath, writeFiles } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";

/** The digest of each file as it was written. */
const RECORD = ".spifs-handout.json";
const recordSchema = z.record(z.string(), z.string());

/**
 * Writes `files` over those of an earlier run, and removes that run's file where one is undefined, so that no old PDF
 * is left beside a new handout. The .odt is there to be edited, so a file that has changed since is never lost.
 */
export async function replaceOutput(
  folder: string,
  files: Record<string, string | Uint8Array | undefined>,
): Promise<void> {
  const record = await readRecord(folder);
  const written: Record<string, string | Uint8Array> = {};
  const outdated: string[] = [];
  for (const [name, data] of Object.entries(files)) {
    const path = join(folder, name);
    const present = await readFile(path).then(digestOf, () => undefined);
    const isOurs = present !== undefined && present === record[name];
    if (data === undefined) {
      if (isOurs) outdated.push(path);
    } else if (present === undefined || isOurs || present === digestOf(data)) {
      written[name] = data;
    } else {
      throw new UserError(
        `${shownPath(path)} is not as spifs wrote it, so nothing was written. Move it away, or give another --out.`,
      );
    }
  }
  // Recorded file by file, so that a run that fails half-way does not make the next one refuse.
  for (const [name, data] of Object.entries(written)) {
    record[name] = digestOf(data);
    await writeFiles(folder, { [name]: data, [RECORD]: JSON.stringify(record) });
  }
  await Promise.all(outdated.map((path) => rm(path)));
}

function readRecord(folder: string): Promise<Record<string, string>> {
  return readFile(join(folder, RECORD), "utf8")
    .then((text) => recordSchema.parse(JSON.parse(text)))
    .catch(() => ({}));
}
