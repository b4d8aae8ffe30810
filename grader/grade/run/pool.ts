import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import pLimit, { type LimitFunction } from "p-limit";
import type { Job } from "../../../engine/judge/judge-part.js";
import type { PartOutcome } from "../../../engine/judge/part-outcome.js";
import type { Isolation } from "../../../engine/sandbox/command.js";
import { describeIsolation, removeIsolation, setUpIsolation } from "../../../engine/sandbox/isolation.js";
import { GuardError } from "../../../engine/sandbox/running-host.js";
import { SandboxStatus } from "../../../engine/sandbox/sandbox-status.js";
import { kill, watch } from "../../../engine/sandbox/watchdog.js";
import type { Experiment, Observation } from "../../outputs/check-offs/experiment.js";
import { projectPath } from "../../support/project-path.js";
import { UserError } from "../../support/user-error.js";
import type { WorkerReply, WorkerSetup } from "./worker.js";

interface JudgingThread {
  worker: Worker;
  status: SandboxStatus;
  stopWatching: AbortController;
}

/** Judges jobs side by side, each on a thread with a sandbox of its own. Threads start when they are first needed. */
export class JudgePool {
  readonly #isolation: Isolation;
  readonly #limit: LimitFunction;
  readonly #threads = new Set<JudgingThread>();
  readonly #idle: JudgingThread[] = [];
  #isClosed = false;

  /** `adjust` lets a test choose weaker isolation than this machine offers. */
  static async open(jobs = availableParallelism(), adjust: Partial<Isolation> = {}): Promise<JudgePool> {
    const isolation = await setUpIsolation().catch((error: unknown) => {
      throw error instanceof GuardError ? new UserError(`Nothing was graded, because ${error.message}`) : error;
    });
    return new JudgePool(jobs, { ...isolation, ...adjust });
  }

  private constructor(jobs: number, isolation: Isolation) {
    this.#isolation = isolation;
    this.#limit = pLimit({ concurrency: jobs, rejectOnClear: true });
    process.on("exit", this.#abandon);
  }

  get isolationInForce(): string {
    return describeIsolation(this.#isolation);
  }

  /** How to get a stronger sandbox on this machine. */
  get advice(): string[] {
    return this.#isolation.advice?.split("\n") ?? [];
  }

  /** Rejects only for a fault of the grader's own. That is most often a passing shortage, so it tries twice. */
  judge(job: Job): Promise<PartOutcome>;
  judge(job: Experiment): Promise<Observation>;
  judge(job: Job | Experiment): Promise<PartOutcome | Observation> {
    return this.#try(job).catch((error: unknown) =>
      this.#isClosed || error instanceof UserError ? Promise.reject(error) : this.#try(job),
    );
  }

  #try(job: Job | Experiment): Promise<PartOutcome | Observation> {
    return this.#limit(async () => {
      const thread = this.#idle.pop() ?? this.#startThread();
      thread.worker.postMessage(job);
      const [reply] = (await once(thread.worker, "message").catch((error: unknown) => {
        this.#stopThread(thread);
        throw error;
      })) as [WorkerReply];
      this.#idle.push(thread);
      if ("outcome" in reply) return reply.outcome;
      throw reply.isGuards ? new UserError(`Grading was stopped, because ${reply.fault}`) : new Error(reply.fault);
    });
  }

  async close(): Promise<void> {
    const workers = [...this.#threads].map(({ worker }) => worker);
    this.#isClosed = true;
    process.off("exit", this.#abandon);
    this.#limit.clearQueue();
    this.#abandon();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  /** Synchronous, so that it can run as the process exits. */
  readonly #abandon = (): void => {
    for (const thread of this.#threads) this.#stopThread(thread);
    removeIsolation(this.#isolation);
  };

  #startThread(): JudgingThread {
    const status = new SandboxStatus();
    const workerData: WorkerSetup = { isolation: this.#isolation, status: status.buffer };
    // A small nursery stays in the processor's cache.
    const resourceLimits = { maxYoungGenerationSizeMb: 12 };
    const worker = new Worker(projectPath("grader/grade/run/worker-entry.js"), {
      workerData,
      execArgv: [],
      resourceLimits,
    });
    const thread = { worker, status, stopWatching: new AbortController() };
    void watch(status, thread.stopWatching.signal);
    this.#threads.add(thread);
    return thread;
  }

  #stopThread(thread: JudgingThread): void {
    thread.stopWatching.abort();
    // The thread is told first: were its sandbox to die before that, it would start another.
    void thread.worker.terminate();
    kill(thread.status);
    this.#threads.delete(thread);
  }
}
