import { BuildError } from "../../../../../engine/build/build-program.js";
import type { CaseRunner } from "../../../../../engine/judge/case-runner.js";
import { skipped } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { openCode } from "../code/open-code.js";
import type { CaseRecord } from "./case-record.js";
import type { PlannedCase } from "./select-cases.js";

/** The student's `files`, with a runner for each part that is built when it is first needed. */
export class StudentsWork {
  readonly #files: SourceFiles;
  readonly #runners = new Map<Part, CaseRunner | BuildError>();

  constructor(files: SourceFiles) {
    this.#files = files;
  }

  async run({ run, ...about }: PlannedCase): Promise<CaseRecord> {
    const runner = await this.#runnerOf(about.part);
    if (runner instanceof BuildError) {
      return { ...about, verdict: skipped(run, runner.message), printed: [], buildError: runner.message };
    }
    const { verdict, printed } = await runner.run(run);
    return { ...about, verdict, printed };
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

/** The records of `cases`, up to the first that `isLast` accepts. */
export async function runCases(
  cases: readonly PlannedCase[],
  files: SourceFiles,
  isLast: (record: CaseRecord) => boolean = () => false,
): Promise<CaseRecord[]> {
  const runner = new StudentsWork(files);
  const records: CaseRecord[] = [];
  try {
    for (const planned of cases) {
      const record = await runner.run(planned);
      records.push(record);
      if (isLast(record)) break;
    }
    return records;
  } finally {
    await runner.close();
  }
}
