import { locator, type Built } from "../../../engine/build/build-program.js";
import { BufferPool } from "../../../engine/host/buffer-pool.js";
import type { Connection } from "../../../engine/host/protocol.js";
import type { CaseFailure } from "../../../engine/judge/case-failure.js";
import type { Run } from "../../../engine/judge/plan.js";
import { Session } from "../../../engine/judge/session.js";
import { secondsFor } from "../../../engine/judge/time-limit.js";
import { attempt, stopped, verdictOn, type Locate, type Verdict } from "../../../engine/judge/verdict.js";
import { SandboxLost, type Sandbox } from "../../../engine/sandbox/sandbox.js";
import type { Foresight } from "./foresight.js";
import type { JudgeSettings } from "./job.js";

/** Simplifying a failure replays it many times over. */
const TIME_TO_SIMPLIFY = 10;

/** A thread runs one case at a time. */
const BUFFERS = new BufferPool();

export interface Examined {
  result: "passed" | "failed" | "stopped";
  verdict?: Verdict;
}

interface Trial {
  session: Session;
  failure?: CaseFailure;
  wasStopped: boolean;
}

/** Runs cases on one built submission. It keeps one sandbox, and replaces it only when it must. */
export class CaseRunner {
  readonly #startSandbox: () => Promise<Sandbox>;
  readonly #settings: JudgeSettings;
  readonly #locate: Locate;
  readonly #foresight: Foresight;
  readonly #simplified = new Set<string>();
  #sandbox: Sandbox | undefined;
  /** The tests that the present sandbox has run. */
  readonly #history = new Set<string>();

  constructor(built: Built, settings: JudgeSettings, foresight: Foresight, startSandbox: () => Promise<Sandbox>) {
    this.#foresight = foresight;
    this.#locate = locator(built);
    this.#settings = settings;
    this.#startSandbox = startSandbox;
  }

  async examine(run: Run, { simplify }: { simplify: boolean }): Promise<Examined> {
    const isShared = [...this.#history].some((name) => name !== run.test.name);
    if (await this.#passesInOneTrip(run)) return { result: "passed" };
    let trial = await this.#attempt(run);
    if (isShared && trial.failure?.kind === "not-implemented") {
      // A stub is not worth a new process. All else that is said of it is in fixed words.
      trial.failure.position = undefined;
    } else if (isShared && trial.failure !== undefined) {
      // A failure counts only in a clean process: another test's code may have patched a global, hoarded memory, or
      // kept a hidden input to throw now.
      await this.close();
      trial = await this.#attempt(run);
    }
    if (trial.failure === undefined) return { result: "passed" };

    const result = trial.wasStopped ? "stopped" : "failed";
    let { failure, session } = trial;
    if (simplify && failure.simplify !== undefined && !this.#simplified.has(run.test.name)) {
      this.#simplified.add(run.test.name);
      const simpler = await this.#try(run, await this.#open(), failure.simplify, TIME_TO_SIMPLIFY);
      if (simpler.failure !== undefined && !simpler.wasStopped) [failure, session] = [simpler.failure, simpler.session];
    }
    return { result, verdict: verdictOn(run, failure, session, this.#locate) };
  }

  async close(): ReturnType<Sandbox["close"]> {
    const sandbox = this.#sandbox;
    this.#sandbox = undefined;
    this.#history.clear();
    return (await sandbox?.close()) ?? "died";
  }

  async #open(): Promise<Sandbox> {
    return (this.#sandbox ??= await this.#startSandbox());
  }

  /** One trip can only pass a run. It has too little detail for a failure, and cannot say which call never came back. */
  async #passesInOneTrip(run: Run): Promise<boolean> {
    if (!this.#foresight.foresees(run)) return false;
    const sandbox = await this.#open();
    this.#startClock(run);
    try {
      return this.#foresight.passes(run, sandbox, (connection) => !attempt(run, this.#sessionFor(run, connection)));
    } catch (error) {
      if (!(error instanceof SandboxLost)) throw error;
      this.#foresight.giveUp();
      await this.close();
      return false;
    }
  }

  async #attempt(run: Run): Promise<Trial> {
    const connection = this.#foresight.record(run, await this.#open());
    const trial = await this.#try(run, connection, (session) => attempt(run, session));
    if (trial.failure === undefined) connection.passed();
    return trial;
  }

  async #try(
    run: Run,
    connection: Connection,
    body: (session: Session) => CaseFailure | undefined,
    timeFactor = 1,
  ): Promise<Trial> {
    const seconds = this.#startClock(run, timeFactor);
    const session = this.#sessionFor(run, connection);
    try {
      return { session, failure: body(session), wasStopped: false };
    } catch (error) {
      if (!(error instanceof SandboxLost)) throw error;
      return { session, failure: stopped(await this.close(), session, seconds), wasStopped: true };
    }
  }

  /** Returns the seconds that the run has. */
  #startClock(run: Run, timeFactor = 1): number {
    const seconds = timeFactor * secondsFor(run, this.#settings.limits.caseSeconds);
    this.#history.add(run.test.name);
    this.#sandbox?.startClock(seconds);
    return seconds;
  }

  #sessionFor(run: Run, connection: Connection): Session {
    return new Session(connection, run.size, this.#settings.seed, BUFFERS);
  }
}
