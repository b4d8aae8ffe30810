import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import pLimit, { type LimitFunction } from "p-limit";
import type { Isolation } from "../../../engine/sandbox/command.js";
import { describeIsolation, removeIsolation, setUpIsolation } from "../../../engine/sandbox/isolation.js";
import { SandboxStatus } from "../../../engine/sandbox/sandbox-status.js";
import { kill, watch } from "../../../engine/sandbox/watchdog.js";
import { projectPath } from "../../support/project-path.js";
import type { Job, PartOutcome } from "./job.js";
import type { LaneReply, LaneSetup } from "./worker.js";

interface Lane {
  worker: Worker;
  status: SandboxStatus;
  stopWatching: AbortController;
}

/** Judges jobs side by side, each on a thread with a sandbox of its own. Threads start when they are first needed. */
export class JudgePool {
  readonly #isolation: Isolation;
  readonly #limit: LimitFunction;
  readonly #lanes = new Set<Lane>();
  readonly #idle: Lane[] = [];
  #isClosed = false;

  /** `adjust` lets a test choose weaker isolation than this machine offers. */
  static async open(jobs = availableParallelism(), adjust: Partial<Isolation> = {}): Promise<JudgePool> {
    return new JudgePool(jobs, { ...(await setUpIsolation()), ...adjust });
  }

  private constructor(jobs: number, isolation: Isolation) {
    this.#isolation = isolation;
    this.#limit = pLimit({ concurrency: jobs, rejectOnClear: true });
    process.on("exit", this.#abandon);
  }

  get isolationInForce(): string {
    return describeIsolation(this.#isolation);
  }

  /** Rejects only for a fault of the grader's own. That is most often a passing shortage, so it tries twice. */
  judge(job: Job): Promise<PartOutcome> {
    return this.#try(job).catch((error: unknown) => (this.#isClosed ? Promise.reject(error) : this.#try(job)));
  }

  #try(job: Job): Promise<PartOutcome> {
    return this.#limit(async () => {
      const lane = this.#idle.pop() ?? this.#startLane();
      lane.worker.postMessage(job);
      const [reply] = (await once(lane.worker, "message").catch((error: unknown) => {
        this.#stopLane(lane);
        throw error;
      })) as [LaneReply];
      this.#idle.push(lane);
      if ("fault" in reply) throw new Error(reply.fault);
      return reply.outcome;
    });
  }

  async close(): Promise<void> {
    const workers = [...this.#lanes].map(({ worker }) => worker);
    this.#isClosed = true;
    process.off("exit", this.#abandon);
    this.#limit.clearQueue();
    this.#abandon();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  /** Synchronous, so that it can run as the process exits. */
  readonly #abandon = (): void => {
    for (const lane of this.#lanes) this.#stopLane(lane);
    removeIsolation(this.#isolation);
  };

  #startLane(): Lane {
    const status = new SandboxStatus();
    const workerData: LaneSetup = { isolation: this.#isolation, status: status.buffer };
    // A small nursery stays in the processor's cache.
    const resourceLimits = { maxYoungGenerationSizeMb: 12 };
    const worker = new Worker(projectPath("grader/grade/run/worker-entry.js"), {
      workerData,
      execArgv: [],
      resourceLimits,
    });
    const lane = { worker, status, stopWatching: new AbortController() };
    void watch(status, lane.stopWatching.signal);
    this.#lanes.add(lane);
    return lane;
  }

  #stopLane(lane: Lane): void {
    lane.stopWatching.abort();
    // The thread is told first: were its sandbox to die before that, it would start another.
    void lane.worker.terminate();
    kill(lane.status);
    this.#lanes.delete(lane);
  }
}
