import { keepJson, readKeptJson } from "../../outputs/record/kept-files.js";
import type { KeptAttempt } from "../../outputs/record/record.js";
import { NO_LMS } from "./bundle.js";
import { isCommonName } from "./names.js";
import { fromPlain, toPlain, type Unpacked } from "./unpacked.js";

export type Attempt = Omit<KeptAttempt, "contents"> & { contents: Unpacked };

export interface Intake {
  attempts: Attempt[];
  /** About the downloads as a whole, such as a file that belongs to nobody. */
  warnings: string[];
}

/** Its real name and where it came from, as in "ann_4411_9001_fat.ts in late.zip". */
export function whereIs({ handIn: { origin }, download, contents }: Attempt): string {
  const given = download.split(/[/\\]/).at(-1) ?? "";
  if (given === origin.path || isCommonName(given)) return download;
  // It may lie in one of several downloads that were given as one folder.
  const inner =
    origin.lms === NO_LMS ? undefined : [...contents.names.values()].find((name) => name.includes(origin.path));
  return `${inner?.slice(0, inner.indexOf(origin.path)) ?? ""}${origin.path} in ${download}`;
}

export function keepAttempt(folder: string, attempt: Attempt): KeptAttempt {
  return { ...attempt, contents: keepJson(folder, toPlain(attempt.contents)) };
}

export function readAttempt(folder: string, kept: KeptAttempt): Attempt {
  return { ...kept, contents: fromPlain(readKeptJson(folder, kept.contents)) };
}

export function withId(attempt: Attempt, id: string): Attempt {
  return { ...attempt, handIn: { ...attempt.handIn, id } };
}
