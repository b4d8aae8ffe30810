const FIELDS = ["pid", "memoryMiB", "clock", "limitMs", "exchange", "stoppedFor"] as const;
const CAUSES = [undefined, "timeout", "memory", "unwatched"] as const;

export type KillCause = NonNullable<(typeof CAUSES)[number]>;

/** What a judging thread and the watchdog share about one sandbox. The thread cannot speak while it waits on a call. */
export class SandboxStatus {
  readonly buffer: SharedArrayBuffer;
  readonly #cells: Int32Array;

  constructor(buffer = new SharedArrayBuffer(FIELDS.length * Int32Array.BYTES_PER_ELEMENT)) {
    this.buffer = buffer;
    this.#cells = new Int32Array(buffer);
  }

  /**
   * pid        0 when there is no sandbox
   * clock      changes with each case
   * exchange   odd while the thread waits for a reply
   */
  get(field: (typeof FIELDS)[number]): number {
    return Atomics.load(this.#cells, FIELDS.indexOf(field));
  }

  set(field: (typeof FIELDS)[number], value: number): void {
    Atomics.store(this.#cells, FIELDS.indexOf(field), value);
  }

  tick(field: "clock" | "exchange"): void {
    Atomics.add(this.#cells, FIELDS.indexOf(field), 1);
  }

  get stoppedFor(): KillCause | undefined {
    return CAUSES[this.get("stoppedFor")];
  }

  set stoppedFor(cause: KillCause | undefined) {
    this.set("stoppedFor", CAUSES.indexOf(cause));
  }
}
