import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../engine/message-of.js";

const QUIET_MS = 1000;
const LONGEST_WAIT_MS = 5000;

/** Rewrites a folder's outputs once the marks have been still for a moment, in a thread, so that no page waits. */
export class Publisher {
  /** Why the last attempt failed, if it did. */
  failure?: string;
  private worker?: Worker;
  private isWanted = false;
  /** A large class takes seconds, and so waits for a longer pause. */
  private quietMs = QUIET_MS;
  private timer?: NodeJS.Timeout;
  private running = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly config?: string,
  ) {}

  request(delay = this.quietMs): void {
    this.isWanted = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delay);
  }

  /** Publishes what is still waiting, then stops. */
  async close(): Promise<void> {
    await this.flush();
    clearTimeout(this.timer);
    await this.worker?.terminate();
  }

  private flush(): Promise<void> {
    return (this.running = this.running.then(() => this.publish()));
  }

  private async publish(): Promise<void> {
    if (!this.isWanted) return;
    this.isWanted = false;
    const start = performance.now();
    try {
      this.worker ??= new Worker(new URL("./publish-worker.js", import.meta.url));
      this.worker.postMessage({ folder: this.folder, config: this.config });
      [this.failure] = (await once(this.worker, "message")) as [string | undefined];
    } catch (error) {
      this.worker = undefined;
      this.failure = messageOf(error);
    }
    this.quietMs = Math.min(Math.max(performance.now() - start, QUIET_MS), LONGEST_WAIT_MS);
    if (this.failure !== undefined) this.request(LONGEST_WAIT_MS);
  }
}
