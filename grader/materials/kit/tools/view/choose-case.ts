import { formatSize, parseSize } from "../../../../../engine/disk-size.js";
import { violationName, type Violation } from "../../../../../engine/judge/findings/violation.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { KitError } from "../kit-error.js";
import { runCases, type EndedCase } from "../run/run-cases.js";
import { selectCases, type PlannedCase } from "../run/select-cases.js";

const VIOLATION_NAME = /^\w+:[A-Z]+\d+$/;

export interface ChosenCase extends PlannedCase {
  /** The broken rule to show. */
  violation?: Violation;
  /** It shows only if the case goes on after another rule is broken. */
  isPastAViolation?: boolean;
}

/**
 * The case that `<test> [case] [size] [operation:rule]` asks for: of those that fit, the first that breaks that rule or
 * fails, or else the first.
 */
export async function chooseCase([test, ...rest]: string[], files: SourceFiles): Promise<ChosenCase> {
  const wanted = rest.find((word) => VIOLATION_NAME.test(word));
  const words = rest.filter((word) => word !== wanted);
  const all = await selectCases(test === undefined ? [] : [test], files);
  const cases = all.filter((planned) => words.every((word) => fits(planned, word)));
  if (cases.length === 0) throw new KitError(noSuchCase(words, all));

  const named = ({ rules }: EndedCase): Violation | undefined =>
    [rules?.violation, ...(rules?.further ?? [])].find((violation) => violation && violationName(violation) === wanted);
  // A case that passes may still break a rule, which is what a finding points at.
  const isWrong = ({ verdict, rules }: EndedCase): boolean => !!verdict || (words.length > 0 && !!rules?.violation);
  const ended = await runCases(cases, files, (one) => (wanted ? !!named(one) : isWrong(one)));
  const chosen = ended.find(named) ?? ended.find(isWrong) ?? (ended[0] as EndedCase);
  const violation = named(chosen) ?? chosen.rules?.violation;
  return { ...chosen, violation, isPastAViolation: violation !== chosen.rules?.violation };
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
