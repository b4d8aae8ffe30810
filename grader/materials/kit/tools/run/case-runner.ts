import { BuildError } from "../../../../../engine/build/build-program.js";
import type { Connection } from "../../../../../engine/host/protocol.js";
import { Patience } from "../../../../../engine/judge/time-limit.js";
import { skipped } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { LocalHost } from "../code/local-host.js";
import { openCode, type StudentCode } from "../code/open-code.js";
import type { CaseRecord } from "./case-record.js";
import { runCase, sessionFor } from "./run-case.js";
import type { PlannedCase } from "./select-cases.js";

const PRINTS_KEPT = 12;

/** Runs cases one at a time on the student's `files`, and builds each part when it is first needed. */
export class CaseRunner {
  readonly #files: SourceFiles;
  readonly #code = new Map<Part, StudentCode | BuildError>();
  readonly #patience = new Map<Part, Patience>();

  constructor(files: SourceFiles) {
    this.#files = files;
  }

  async run({ run, ...about }: PlannedCase): Promise<CaseRecord> {
    const code = await this.#codeOf(about.part);
    if (code instanceof BuildError) {
      return { ...about, verdict: skipped(run, code.message), printed: [], buildError: code.message };
    }
    const patience = this.#patience.get(about.part) ?? new Patience();
    this.#patience.set(about.part, patience);
    const reason = patience.reasonToSkip(run);
    if (reason !== undefined) return { ...about, verdict: skipped(run, reason), printed: [] };

    const printed: string[] = [];
    const { verdict, wasStopped } = await runCase(run, code, sessionFor(run, keepingPrints(code.host, printed)));
    patience.record(run, wasStopped ? "stopped" : verdict ? "failed" : "passed");
    return { ...about, verdict, printed };
  }

  async close(): Promise<void> {
    for (const code of this.#code.values()) if (!(code instanceof BuildError)) await code.close();
  }

  async #codeOf(part: Part): Promise<StudentCode | BuildError> {
    const keep = (error: unknown): BuildError | Promise<never> =>
      error instanceof BuildError ? error : Promise.reject(error);
    const code = this.#code.get(part) ?? (await openCode(part, this.#files).catch(keep));
    this.#code.set(part, code);
    return code;
  }
}

/** The records of `cases`, up to the first that `isLast` accepts. */
export async function runCases(
  cases: readonly PlannedCase[],
  files: SourceFiles,
  isLast: (record: CaseRecord) => boolean = () => false,
): Promise<CaseRecord[]> {
  const runner = new CaseRunner(files);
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

/** The lines that were printed last are the ones that explain a failure. */
function keepingPrints(host: LocalHost, printed: string[]): Connection {
  return {
    exchange(request) {
      try {
        return host.exchange(request);
      } finally {
        printed.push(...host.printed);
        if (printed.length > PRINTS_KEPT) printed.splice(0, printed.length - PRINTS_KEPT, "…");
      }
    },
  };
}
