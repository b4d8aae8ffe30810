import { SETTINGS } from "../settings.js";
import { Stopped } from "./local-host.js";

export const LOOK_EVERY_MS = 10;
const SHARE_OF_A_HOG = 0.2;

/** The most seconds on the wall for `seconds` of processor time. Code that sleeps for good uses none of the latter. */
export function wallSeconds(seconds: number): number {
  return 10 * seconds + 5;
}

/** What may be used from now on. Time is processor time, so that a busy computer fails no case. */
export class Limits {
  readonly #seconds: number;
  readonly #startedAt = performance.now();
  readonly #processorAtStart = process.cpuUsage();
  readonly #memoryAtStart = process.memoryUsage.rss();
  #lookedAt = this.#startedAt;

  constructor(seconds: number) {
    this.#seconds = seconds;
  }

  enforce(): void {
    const now = performance.now();
    if (now - this.#lookedAt < LOOK_EVERY_MS) return;
    this.#lookedAt = now;
    const memoryShare = (process.memoryUsage.rss() - this.#memoryAtStart) / (SETTINGS.memoryMiB * 2 ** 20);
    const { user, system } = process.cpuUsage(this.#processorAtStart);
    const isOverdue =
      (user + system) / 1e6 > this.#seconds || (now - this.#startedAt) / 1000 > wallSeconds(this.#seconds);
    // Taking memory is slow, so a hog may run out of time first. Its memory is still the better clue.
    if (memoryShare > (isOverdue ? SHARE_OF_A_HOG : 1)) throw new Stopped("memory");
    if (isOverdue) throw new Stopped("timeout");
  }
}
