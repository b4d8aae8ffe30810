import { appendFileSync } from "node:fs";
import type { Reporter, SerializedError, TestCase, TestModule, Vitest } from "vitest/node";
import { paint, wantsColour } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { indented } from "../indented.js";
import type { CaseRecord, Meta } from "./case-record.js";
import { jobSummary } from "./job-summary.js";
import { renderRun, type Scope } from "./render-run.js";

const { stdout } = process;
const colour = wantsColour(stdout);

/** Prints one report when the run ends, in place of vitest's line for every case. */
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
    const records = tests.flatMap((test) => recordOf(test) ?? []);
    const skipped = tests.filter((test) => test.result().state === "skipped");
    const problems = [
      ...modules.flatMap((module) => module.errors()).map(({ message }) => message),
      ...tests.filter((test) => !recordOf(test) && test.result().state === "failed").flatMap(plainFailure),
      ...unhandled.flatMap(strayError),
    ];
    if (tests.length > 0 && skipped.length === tests.length) {
      problems.push("No case has such a title.");
      process.exitCode = 1;
    }

    const isCutShort = skipped.length > 0 || tests.some((test) => test.result().state === "pending");
    const scope: Scope = isCutShort ? "cases" : this.#vitest?.getProvidedContext().names.length ? "tests" : "all";
    showProgress("");
    console.log([...problems, ...(records.length > 0 ? renderRun(records, { colour, scope }) : [])].join("\n"));
    const summaryFile = process.env.GITHUB_STEP_SUMMARY;
    if (summaryFile) appendFileSync(summaryFile, jobSummary(records, scope, problems));
  }

  onWatcherStart(): void {
    console.log(paint(colour).dim("Watching: save a file to run again, or press q to quit."));
  }
}

function recordOf(test: TestCase): CaseRecord | undefined {
  return (test.meta() as Meta).record;
}

/** A test that the student wrote with vitest's own `it`. */
function plainFailure(test: TestCase): string[] {
  return [`✗ ${plainText(test.fullName)}`, ...indented(test.result().errors?.[0]?.message ?? "", "  "), ""];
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
