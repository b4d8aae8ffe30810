import { appendFileSync } from "node:fs";
import { basename } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Reporter, SerializedError, TestCase, TestModule, Vitest } from "vitest/node";
import { NOT_COUNTED } from "../../../../../engine/own-tests/not-counted.js";
import { screenOf, wrap } from "../../../../../engine/report/layout.js";
import { paint, wantsColour } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { BASE_PART } from "../../../../../tests/part-one/part.js";
import { indented } from "../indented.js";
import { noSuchTest, ownerOf, partOfFile } from "../run/test-names.js";
import { SETTINGS } from "../settings.js";

const { stdout } = process;
const colour = wantsColour(stdout);

/** Prints one report when the run ends, in place of vitest's line for every case. runner.ts writes that report. */
export class ScoreReporter implements Reporter {
  #vitest: Vitest | undefined;

  onInit(vitest: Vitest): void {
    this.#vitest = vitest;
  }

  onTestRunStart(): void {
    if (this.#vitest?.config.watch && this.#vitest.config.clearScreen) console.clear();
    showProgress("Starting…");
  }

  onTestCaseReady(test: TestCase): void {
    showProgress(`Running ${plainText(test.fullName.replace(" > ", " › "))}`);
  }

  onTestRunEnd(modules: readonly TestModule[], unhandled: readonly SerializedError[]): void {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const [report] = modules.flatMap((module) => module.meta().report ?? []).sort((a, b) => b.caseCount - a.caseCount);
    const problems = [
      ...modules.flatMap((module) => module.errors()).flatMap(({ message }) => [message, ""]),
      ...tests.flatMap(plainFailure),
      ...unhandled.flatMap(strayError),
    ];
    const complaint =
      problems.length === 0 ? whatIsMissing(this.#vitest?.getProvidedContext().names ?? [], modules, tests) : undefined;
    if (complaint !== undefined) process.exitCode = 1;
    const passes = `${tests.filter((test) => test.result().state === "passed").length} passed.`;
    const ending = report?.text ?? (problems.length > 0 || complaint ? undefined : passes);
    const text = [
      ...problems,
      ...modules.flatMap(plainTestsNote),
      ...(ending ? [ending] : []),
      ...(complaint ? [complaint] : []),
    ].join("\n");

    showProgress("");
    console.log(colour ? text : stripVTControlCharacters(text));
    // Indented lines are a code block that no text can break out of.
    const markdown = `## ${report?.scoreLine ?? "No score"}\n\n${stripVTControlCharacters(text).replace(/^/gm, "    ")}\n`;
    if (process.env.GITHUB_STEP_SUMMARY) appendFileSync(process.env.GITHUB_STEP_SUMMARY, markdown);
  }

  onWatcherStart(): void {
    console.log(paint(colour).dim("Watching: save a file to run again, or press q to quit."));
  }
}

/** A name, file or title that was asked for and not found. */
function whatIsMissing(
  names: string[],
  modules: readonly TestModule[],
  tests: readonly TestCase[],
): string | undefined {
  const found = modules.flatMap((module) => [...module.children.suites()]).map(({ name }) => name.toLowerCase());
  const unknown = names.find((name) => !ownerOf(name) && !found.includes(name));
  if (unknown !== undefined) return noSuchTest(unknown);
  if (modules.length === 0) return "No file in tests/ has such a name.";
  if (tests.length === 0) return "There is no case to run. Does your file export its class?";
  return tests.every((test) => test.result().state === "skipped") ? "No case has such a title." : undefined;
}

/** A test that the student wrote with vitest's own `it`. */
function plainFailure(test: TestCase): string[] {
  const [error] = test.result().errors ?? [];
  if (error === undefined || error.name === "CaseFailure") return [];
  return [`✗ ${plainText(test.fullName)}`, ...indented(error.message, "  "), ""];
}

/** They run here, so nothing else would say that they earn no marks. */
function plainTestsNote({ moduleId, children }: TestModule): string[] {
  const isPlain = (test: TestCase): boolean =>
    !test.meta().isCase && ["passed", "failed"].includes(test.result().state);
  if (!SETTINGS.ownTests || partOfFile(moduleId) !== BASE_PART || ![...children.allTests()].some(isPlain)) return [];
  const heading = plainText(`The it() tests in tests/${basename(moduleId)} earn no marks:`);
  return [paint(colour).yellow(heading), ...wrap(NOT_COUNTED.plainTests, screenOf({ colour, width: 80 }), "  "), ""];
}

function strayError({ message }: SerializedError): string[] {
  if (message.includes("[vitest-pool]")) return ["The run broke off. Does your code use up all memory?", ""];
  return ["Something was thrown outside any case:", ...indented(message, "  "), ""];
}

function showProgress(text: string): void {
  if (!stdout.isTTY) return;
  stdout.cursorTo(0);
  stdout.write(paint(colour).dim(text.slice(0, stdout.columns - 1)));
  stdout.clearLine(1);
}
