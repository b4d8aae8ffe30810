import type { Job } from "../../../engine/judge/judge-part.js";
import type { PartOutcome } from "../../../engine/judge/part-outcome.js";
import { OutcomeStore, type StoredOutcome } from "./outcome-store.js";
import type { JudgePool } from "./pool.js";

/** Judges each distinct job once, and only if no earlier run in the same folder has. */
export class SavedJudge {
  /** The kinds of isolation behind the outcomes so far. */
  readonly isolations = new Set<string>();
  readonly counts = { judged: 0, reused: 0 };
  /** How to get a stronger sandbox, if any code was run. */
  advice: string[] = [];
  readonly #store: OutcomeStore;
  readonly #jobs: number | undefined;
  readonly #outcomes = new Map<string, Promise<StoredOutcome>>();
  #pool: Promise<JudgePool> | undefined;

  constructor(outDir: string, jobs: number | undefined) {
    this.#store = new OutcomeStore(outDir);
    this.#jobs = jobs;
  }

  async judge(job: Job): Promise<PartOutcome> {
    const key = this.#store.keyOf(job);
    const pending = this.#outcomes.get(key) ?? this.#loadOrRun(key, job);
    this.#outcomes.set(key, pending);
    const { outcome, isolation } = await pending;
    this.isolations.add(isolation);
    return outcome;
  }

  async close(): Promise<void> {
    await (await this.#pool?.catch(() => undefined))?.close();
  }

  async #loadOrRun(key: string, job: Job): Promise<StoredOutcome> {
    const saved = await this.#store.load(key);
    if (saved !== undefined) {
      this.counts.reused++;
      return saved;
    }
    // Loaded and started late, because an unchanged rerun needs neither.
    const pool = await (this.#pool ??= import("./pool.js").then(({ JudgePool }) => JudgePool.open(this.#jobs)));
    this.advice = pool.advice;
    const outcome = await pool.judge(job);
    this.counts.judged++;
    return this.#store.save(key, { outcome, isolation: pool.isolationInForce });
  }
}
