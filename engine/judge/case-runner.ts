import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildProgram, locator, type Built } from "../build/build-program.js";
import { largestSize } from "../disk-size.js";
import { BufferPool } from "../host/buffer-pool.js";
import type { Connection } from "../host/protocol.js";
import type { Part } from "../part.js";
import { HostLost, type Allowance, type RunningHost, type StartHost } from "../sandbox/running-host.js";
import type { SourceFiles } from "../source-files.js";
import type { CaseFailure } from "./case-failure.js";
import type { JudgeBy } from "./checker/rule-log.js";
import { Investigator, type RunAfresh, type RuleReport } from "./findings/investigator.js";
import type { PlanSettings, Run } from "./plan.js";
import { Session } from "./session.js";
import { StopBudget, secondsFor } from "./time-limit.js";
import { attempt, skipped, stopped, verdictOn, type Locate, type Verdict } from "./verdict.js";

/** Public cases have a seed that is no secret, so that they end in the kit as they do in a grade. */
const PUBLIC_SEED = 1;
/** Room for a case's disks, and for an index that a solution keeps of them. */
const MEMORY_PER_DISK_BYTE = 2;
/** Shortening a failure replays its case many times over, so it gets this many times the case's limit. */
const TIME_FOR_EXPERIMENT = 10;
const PRINTS_KEPT = 12;

/** A thread runs one case at a time. */
const BUFFERS = new BufferPool();

/** The settings that can change a verdict. Weights and policy cannot, so they come later. */
export interface JudgeSettings extends PlanSettings {
  limits: { caseSeconds: number; memoryMiB: number };
  /** For hidden cases. */
  seed?: number;
}

export interface CaseResult {
  run: Run;
  /** Absent when the case passed. */
  verdict?: Verdict;
  /** Absent for a part that has no rules, and for a run that was skipped. */
  rules?: RuleReport;
  /** The last lines that the code printed. */
  printed: string[];
}

export interface RunOptions {
  /** Whether to look for a failure's shortest form. */
  simplify?: boolean;
  /** With "expectations", only what the case expects in so many words can fail it. */
  judgeBy?: Exclude<JudgeBy, "rules">;
  /** Puts something between the case and the host, such as a recorder. */
  through?: (host: RunningHost, session: () => Session) => Connection;
}

interface PlayedCase {
  session: Session;
  failure?: CaseFailure;
  wasStopped: boolean;
  printed: string[];
}

/** Runs cases on one part of one solution. It keeps one host, and replaces it only when it must. */
export class CaseRunner {
  readonly locate: Locate;
  readonly #built: Built;
  readonly #settings: JudgeSettings;
  readonly #startHost: StartHost;
  readonly #allowance: Allowance;
  readonly #stopBudget = new StopBudget();
  readonly #investigator: Investigator | undefined;
  #host: RunningHost | undefined;

  /** Throws a BuildError if the code does not build. */
  static async open(
    part: Part,
    files: SourceFiles,
    settings: JudgeSettings,
    startHost: StartHost,
  ): Promise<CaseRunner> {
    return new CaseRunner(part, await buildProgram(part, files), settings, startHost);
  }

  private constructor(part: Part, built: Built, settings: JudgeSettings, startHost: StartHost) {
    const { permits, rules } = part;
    this.locate = locator(built);
    this.#investigator = rules && new Investigator(part, this.locate);
    this.#built = built;
    this.#settings = settings;
    this.#startHost = startHost;
    this.#allowance = {
      permits,
      memoryBytes: settings.limits.memoryMiB * 2 ** 20 + MEMORY_PER_DISK_BYTE * largestSize(settings.sizes),
      scratchFolder: permits?.scratchFolder ? realpathSync(mkdtempSync(join(tmpdir(), "spifs-"))) : undefined,
    };
  }

  /** It throws only for a fault of the test's, or of the machine's. */
  async run(run: Run, { simplify = true, judgeBy = "both", through }: RunOptions = {}): Promise<CaseResult> {
    const reason = this.#stopBudget.reasonToSkip(run);
    if (reason !== undefined) return { run, verdict: skipped(run, reason), printed: [] };

    const isHostUsed = this.#host !== undefined;
    const body = (session: Session): CaseFailure | undefined => {
      session.log.judgeBy = judgeBy;
      return attempt(run, session);
    };
    const play = (): Promise<PlayedCase> => this.#try(run, body, through);
    let played = await play();
    // An earlier case may have filled the host's memory or damaged it, so this case gets a second try on a new host.
    if (isHostUsed && ["memory", "died"].includes(played.failure?.kind ?? ""))
      played = await this.stopHost().then(play);
    this.#stopBudget.record(run, played.wasStopped ? "stopped" : played.failure ? "failed" : "passed");

    const runAfresh: RunAfresh = async (work) =>
      !(await this.#try(run, (session) => void work(session), undefined, TIME_FOR_EXPERIMENT)).wasStopped;
    const investigator = judgeBy === "both" ? this.#investigator : undefined;
    const mayExperiment = simplify && !played.wasStopped;
    const { failure, session, printed } = played;
    const rules = await investigator?.report(run, session, failure, mayExperiment ? runAfresh : undefined);
    if (failure && mayExperiment) failure.reproduction ??= await investigator?.reproduce(run, failure, runAfresh);
    const verdict = failure && verdictOn(run, failure, session, this.locate);
    if (verdict && rules?.violation) {
      const { rule, operation, hint } = rules.violation;
      Object.assign(verdict, { rule, operation, hint });
    }
    return { run, verdict, rules, printed };
  }

  /** The host, for calls that belong to no case. After a HostLost, `stopHost` says why. */
  async host(): Promise<RunningHost> {
    return (this.#host ??= await this.#startHost(this.#built, this.#allowance));
  }

  async stopHost(): ReturnType<RunningHost["close"]> {
    const host = this.#host;
    this.#host = undefined;
    return (await host?.close()) ?? "died";
  }

  async close(): Promise<void> {
    const { scratchFolder } = this.#allowance;
    await this.stopHost().finally(() => scratchFolder && rmSync(scratchFolder, { recursive: true, force: true }));
  }

  async #try(
    run: Run,
    body: (session: Session) => CaseFailure | undefined,
    through: RunOptions["through"],
    timeFactor = 1,
  ): Promise<PlayedCase> {
    const host = await this.host();
    const printed: string[] = [];
    const connection = keepingPrints(through?.(host, () => session) ?? host, host, printed);
    const session = new Session(
      connection,
      run.size,
      (run.isHidden ? this.#settings.seed : undefined) ?? PUBLIC_SEED,
      BUFFERS,
    );
    const seconds = timeFactor * secondsFor(run, this.#settings.limits.caseSeconds);
    try {
      host.startClock(seconds);
      return { session, printed, failure: body(session), wasStopped: false };
    } catch (error) {
      const why = await this.stopHost();
      if (!(error instanceof HostLost)) throw error;
      return { session, printed, failure: stopped(why, session, seconds), wasStopped: true };
    } finally {
      session.restoreArrays();
    }
  }
}

/** The lines that were printed last are the ones that explain a failure. */
function keepingPrints(connection: Connection, host: RunningHost, printed: string[]): Connection {
  return {
    exchange(request) {
      try {
        return connection.exchange(request);
      } finally {
        printed.push(...host.printed);
        if (printed.length > PRINTS_KEPT) printed.splice(0, printed.length - PRINTS_KEPT, "…");
      }
    },
  };
}
