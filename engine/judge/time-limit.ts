import type { Run } from "./plan.js";

const GROWTH_PER_MIB = 8;
const MOST_GROWTH = 180;
const STOPS_FOR_EACH_TEST = 2;
const LARGEST_RESERVE = 18;

/**
 * Seconds of processor time for one case. It grows with the disk, and steeply: scanning every entry for every block
 * is slow, but correct.
 */
export function secondsFor({ size, test }: { size: number; test: { timeFactor: number } }, caseSeconds = 1): number {
  return caseSeconds * test.timeFactor * Math.min(1 + Math.floor((GROWTH_PER_MIB * size) / 2 ** 20), MOST_GROWTH);
}

/**
 * A solution that hangs in every case would take hours. So each test may have two cases stopped, and each passed run
 * earns the part one more stop, up to 18. After that, the test's cases are skipped.
 */
export class StopBudget {
  readonly #stoppedCases = new Set<Run["case"]>();
  readonly #stopsByTest = new Map<string, number>();
  #passes = 0;
  #reserveUsed = 0;

  record(run: Run, result: "passed" | "failed" | "stopped"): void {
    if (result === "passed") this.#passes++;
    if (result !== "stopped") return;
    if (this.#stopsIn(run) >= STOPS_FOR_EACH_TEST) this.#reserveUsed++;
    this.#stopsByTest.set(run.test.name, this.#stopsIn(run) + 1);
    this.#stoppedCases.add(run.case);
  }

  /** Why `run` is not worth starting, if it is not. The words are fixed, so a student may see them. */
  reasonToSkip(run: Run): string | undefined {
    if (this.#stoppedCases.has(run.case)) return "it had to be stopped on a smaller disk";
    const isOver =
      this.#stopsIn(run) >= STOPS_FOR_EACH_TEST && this.#reserveUsed >= Math.min(this.#passes, LARGEST_RESERVE);
    return isOver ? "too many cases had to be stopped" : undefined;
  }

  #stopsIn({ test }: Run): number {
    return this.#stopsByTest.get(test.name) ?? 0;
  }
}
