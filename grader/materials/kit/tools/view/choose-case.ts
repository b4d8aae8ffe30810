import { formatSize } from "../../../../../engine/disk-size.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { parseSize } from "../disk/parse-size.js";
import { KitError } from "../kit-error.js";
import { runCases } from "../run/run-cases.js";
import { selectCases, type PlannedCase } from "../run/select-cases.js";

/** The case that `<test> [case] [size]` asks for: of those that fit, the first that fails, or else the first. */
export async function chooseCase([test, ...words]: string[], files: SourceFiles): Promise<PlannedCase> {
  const all = await selectCases(test === undefined ? [] : [test], files);
  const cases = all.filter((planned) => words.every((word) => fits(planned, word)));
  const [first] = cases;
  if (first === undefined) throw new KitError(noSuchCase(words, all));
  const records = await runCases(cases, files, ({ verdict }) => verdict !== undefined);
  return records.at(-1)?.verdict ? (cases[records.length - 1] ?? first) : first;
}

function fits({ number, size, run }: PlannedCase, word: string): boolean {
  if (/^\d{1,3}$/.test(word)) return number === Number(word);
  return size === parseSize(word) || run.case.title.toLowerCase().includes(word.toLowerCase());
}

function noSuchCase(words: string[], cases: readonly PlannedCase[]): string {
  const choices = cases.map(({ test, number, run }) => plainText(`  ${test} ${number}  ${run.case.title}`));
  const sizes = [...new Set(cases.map(({ size }) => formatSize(size).replace(/[, ]|bytes/g, "")))];
  return [
    `No case fits "${plainText(words.join(" "))}". Give a number, or words of a title:`,
    ...new Set(choices),
    `After it, you may add a disk size that the case runs on: ${sizes.join(", ")}.`,
  ].join("\n");
}
