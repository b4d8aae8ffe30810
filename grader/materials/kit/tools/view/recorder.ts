import type {
  Action,
  Connection,
  DiskChange,
  DiskShape,
  Reply,
  Request,
  Setup,
} from "../../../../../engine/host/protocol.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { RunningHost } from "../../../../../engine/sandbox/running-host.js";
import type { Breach } from "./page-data.js";

export interface RecordedCall {
  kind: "call";
  step: Step;
  /** The step that stands in its place in the test's own record, which a test may reword afterwards. */
  retold(): Step | undefined;
  action: Action;
  changes: DiskChange[];
  /** The first buffer among the arguments that the call changed. */
  buffer?: Uint8Array;
  printed: readonly string[];
  breach?: Breach;
}

export type RecordedEvent =
  | { kind: "disk"; disk: number; shape: DiskShape; bytes: Uint8Array }
  | { kind: "tamper"; changes: DiskChange[] }
  | RecordedCall;

/** Passes every request on to the host, and notes each disk's first bytes and all that changes them. */
export class Recorder implements Connection {
  readonly events: RecordedEvent[] = [];
  readonly #host: RunningHost;
  readonly #steps: () => Step[];
  #diskCount = 0;

  constructor(host: RunningHost, steps: () => Step[]) {
    this.#host = host;
    this.#steps = steps;
  }

  exchange({ setup, action }: Request): Reply {
    const request = { setup: this.#recordSetup(setup), action };
    const steps = this.#steps();
    const index = steps.length - 1;
    const step = steps[index];
    if (action.kind === "read" || step === undefined) return this.#host.exchange(request);

    // Noted first, for a call that never comes back.
    const call: RecordedCall = { kind: "call", step, retold: () => steps[index], action, changes: [], printed: [] };
    this.events.push(call);
    try {
      const reply = this.#host.exchange(request);
      call.changes = reply.changes.map((change) => ({ ...change, bytes: change.bytes.slice() }));
      call.buffer = reply.buffers[0]?.bytes;
      return reply;
    } finally {
      call.printed = this.#host.printed;
    }
  }

  blameLastCall(breach: Breach): void {
    const call = this.events.findLast((event) => event.kind === "call");
    if (call) call.breach = breach;
  }

  /** Returns the steps that the host has yet to take. */
  #recordSetup(setup: Setup[]): Setup[] {
    const pending = [...setup];
    const shapes = new Map<number, DiskShape>();
    const changes: DiskChange[] = [];
    for (const step of setup) {
      if (step.kind === "reset") this.#diskCount = 0;
      if (step.kind === "add-disk") shapes.set(this.#diskCount++, step.shape);
      if (step.kind === "write" && !shapes.has(step.disk)) changes.push({ ...step, bytes: step.bytes.slice() });
    }
    if (changes.length > 0) this.events.push({ kind: "tamper", changes });

    for (const [disk, shape] of shapes) {
      const whole = { disk, offset: 0, length: shape.size };
      const setup: Setup[] = [...pending.splice(0), { kind: "watch", ...whole }];
      const { outcome } = this.#host.exchange({ setup, action: { kind: "read", ...whole } });
      if (outcome.kind === "returned")
        this.events.push({ kind: "disk", disk, shape, bytes: outcome.value as Uint8Array });
    }
    return pending;
  }
}
