import { setImmediate } from "node:timers/promises";
import { describe, inject, it, TestRunner, type RunnerTestSuite } from "vitest";
import { formatSize } from "../../../../../engine/disk-size.js";
import { formatVerdict } from "../../../../../engine/report/evidence.js";
import { readSourceFiles } from "../../../../../engine/source-files.js";
import { testsAmong } from "../../../../course/parts/discover.js";
import { renderRun } from "../run/render-run.js";
import { StudentsWork } from "../run/run-cases.js";
import { planCases, type PlannedCase } from "../run/select-cases.js";
import { sumUp } from "../run/sum-up.js";
import { explainBrokenTest } from "../run/test-faults.js";
import { isAskedFor, partOfFile } from "../run/test-names.js";
import { SKELETON_FOLDER } from "../settings.js";

declare module "vitest" {
  interface ProvidedContext {
    /** The tests and extensions that `npm test` was given. */
    names: string[];
  }
  interface TaskMeta {
    /** On a test that has run: it is a case of a BaseTest, and not written with vitest's own `it`. */
    isCase?: boolean;
    /** On a file: the report of the run up to its end, in colour. Results hold functions, so they stay here. */
    report?: { text: string; scoreLine?: string; caseCount: number };
  }
}

/** Turns each BaseTest that a file exports into vitest tests of that file. One runner serves all files of a run. */
export default class BaseTestRunner extends TestRunner {
  readonly #work = new StudentsWork(readSourceFiles(SKELETON_FOLDER));
  readonly #planned: PlannedCase[] = [];

  constructor(...args: ConstructorParameters<typeof TestRunner>) {
    super(...args);
    this.onCleanupWorkerContext(() => this.#work.close());
  }

  override async importFile(path: string, source: "collect" | "setup"): Promise<void> {
    const part = partOfFile(path);
    try {
      const tests = testsAmong([(await super.importFile(path, source)) as object])
        .filter(({ name }) => isAskedFor(inject("names"), part, name))
        // Two files may export one class.
        .filter((test) => !this.#planned.some(({ run }) => run.test.constructor === test.constructor));
      this.#declare(planCases(part, tests, this.#planned));
    } catch (error) {
      throw plainError(explainBrokenTest(error));
    }
  }

  override async onAfterRunSuite(suite: RunnerTestSuite): Promise<void> {
    await super.onAfterRunSuite(suite);
    const { results } = this.#work;
    if (suite !== suite.file || results.length === 0) return;
    const summary = sumUp(results, this.#planned);
    const text = renderRun(summary, true).join("\n");
    suite.meta.report = { text, scoreLine: summary.scoreLine, caseCount: results.length };
  }

  #declare(cases: PlannedCase[]): void {
    this.#planned.push(...cases);
    for (const name of new Set(cases.map(({ test }) => test))) {
      describe(name, () => {
        for (const planned of cases.filter(({ test }) => test === name)) {
          it(`${planned.run.case.title} (${formatSize(planned.size)})`, async ({ task }) => {
            task.meta.isCase = true;
            // A case holds the thread until it ends. This lets news of the last one out first.
            await setImmediate();
            const { verdict } = await this.#work.run(planned);
            if (verdict === undefined) return;
            // Only a finding, which has all the evidence, can tell whether a hint about a rule fits.
            const lines = formatVerdict(name, { ...verdict, hint: verdict.rule ? undefined : verdict.hint });
            throw Object.assign(plainError(lines.join("\n")), { name: "CaseFailure" });
          });
        }
      });
    }
  }
}

/** The stack would show only the tools. */
function plainError(message: string): Error {
  return Object.assign(new Error(message), { stack: "" });
}
