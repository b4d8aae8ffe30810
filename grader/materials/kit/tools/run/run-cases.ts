import { BuildError } from "../../../../../engine/build/build-program.js";
import type { CaseResult, CaseRunner } from "../../../../../engine/judge/case-runner.js";
import { skipped } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { openCode } from "../code/open-code.js";
import type { PlannedCase } from "./select-cases.js";

/** The engine's whole result, with what the kit knows of the case. */
export interface EndedCase extends PlannedCase, CaseResult {
  /** Why the code does not build or load. */
  buildError?: string;
}

/** The student's `files`, with a runner for each part that is built when it is first needed. */
export class StudentsWork {
  /** Every case that has run, in order. */
  readonly results: EndedCase[] = [];
  readonly #files: SourceFiles;
  readonly #runners = new Map<Part, CaseRunner | BuildError>();

  constructor(files: SourceFiles) {
    this.#files = files;
  }

  async run(planned: PlannedCase): Promise<EndedCase> {
    const runner = await this.#runnerOf(planned.part);
    const result =
      runner instanceof BuildError
        ? { ...planned, verdict: skipped(planned.run, runner.message), printed: [], buildError: runner.message }
        : { ...planned, ...(await runner.run(planned.run)) };
    this.results.push(result);
    return result;
  }

  async close(): Promise<void> {
    for (const runner of this.#runners.values()) if (!(runner instanceof BuildError)) await runner.close();
  }

  async #runnerOf(part: Part): Promise<CaseRunner | BuildError> {
    const keep = (error: unknown): BuildError | Promise<never> =>
      error instanceof BuildError ? error : Promise.reject(error);
    const runner = this.#runners.get(part) ?? (await openCode(part, this.#files).catch(keep));
    this.#runners.set(part, runner);
    return runner;
  }
}

/** The results of `cases`, up to the first that `isLast` accepts. */
export async function runCases(
  cases: readonly PlannedCase[],
  files: SourceFiles,
  isLast: (result: EndedCase) => boolean = () => false,
): Promise<EndedCase[]> {
  const work = new StudentsWork(files);
  try {
    for (const planned of cases) if (isLast(await work.run(planned))) break;
    return work.results;
  } finally {
    await work.close();
  }
}
