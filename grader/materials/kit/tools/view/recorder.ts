import type {
  Action,
  Connection,
  DiskChange,
  DiskShape,
  Reply,
  Request,
  Setup,
} from "../../../../../engine/host/protocol.js";
import type { Descriptors } from "../../../../../engine/judge/descriptors.js";
import type { Session } from "../../../../../engine/judge/session.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { Locate } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import type { RunningHost } from "../../../../../engine/sandbox/running-host.js";
import { describeViolation, methodOf } from "./describe-violation.js";
import type { ShownViolation, DescriptorRow } from "./page-data.js";

export interface RecordedCall {
  kind: "call";
  step: Step;
  /** The step that stands in its place in the test's own record, which a test may reword afterwards. */
  retold(): Step | undefined;
  action: Action;
  /** What of the student's it runs. */
  method: string;
  changes: DiskChange[];
  /** The first buffer among the arguments that the call changed. */
  buffer?: Uint8Array;
  printed: readonly string[];
  violation?: ShownViolation;
  /** As the call checker has them afterwards. It follows them only by a model. */
  descriptors?: DescriptorRow[];
}

export type RecordedEvent =
  | { kind: "disk"; disk: number; shape: DiskShape; bytes: Uint8Array }
  | { kind: "tamper"; changes: DiskChange[]; command?: string }
  | RecordedCall;

/** Passes every request on to the host, and notes each disk's first bytes and all that changes them. */
export class Recorder implements Connection {
  readonly events: RecordedEvent[] = [];
  /** The command of the shell that is changing the disk, when it is not a test that does. */
  command: string | undefined;
  readonly #host: RunningHost;
  readonly #part: Part;
  readonly #session: () => Session;
  readonly #onRuling: Session["onRuling"];
  #diskCount = 0;

  constructor(host: RunningHost, session: () => Session, part: Part, locate: Locate) {
    this.#host = host;
    this.#part = part;
    this.#session = session;
    this.#onRuling = (step, descriptors, failure) => {
      const violation = failure && describeViolation(part, failure, step, locate);
      Object.assign(this.callFor(step) ?? {}, { violation, descriptors: part.model && rowsOf(descriptors) });
    };
  }

  exchange({ setup, action }: Request): Reply {
    const request = { setup: this.#recordSetup(setup), action };
    this.#session().onRuling = this.#onRuling;
    const { steps } = this.#session();
    const index = steps.length - 1;
    const step = steps[index];
    if (action.kind === "read" || step === undefined) return this.#host.exchange(request);

    // Noted first, for a call that never comes back.
    const method = methodOf(this.#part, step.operation);
    const call: RecordedCall = {
      kind: "call",
      step,
      retold: () => steps[index],
      action,
      method,
      changes: [],
      printed: [],
    };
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

  /** Marks the last of `steps` that reached the host. */
  blame(steps: readonly Step[], violation: ShownViolation): void {
    const last = steps.findLast((step) => this.callFor(step));
    Object.assign((last && this.callFor(last)) ?? {}, { violation });
  }

  callFor(step: Step): RecordedCall | undefined {
    const isIt = (event: RecordedEvent): event is RecordedCall =>
      event.kind === "call" && (event.step === step || event.retold() === step);
    return this.events.findLast(isIt);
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
    if (changes.length > 0) this.events.push({ kind: "tamper", changes, command: this.command });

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

function rowsOf(descriptors: Descriptors): DescriptorRow[] {
  return [...descriptors.files].map(([fd, file]) => {
    return { fd, variable: descriptors.variable(fd), file, position: descriptors.positions.get(fd) ?? 0 };
  });
}
