import { BLOCK_SIZE } from "../../skeleton/base/index.js";
import { BufferPool } from "../host/buffer-pool.js";
import type { Action, Argument, Connection, DiskShape, Outcome, Setup, Value } from "../host/protocol.js";
import { fail, type CaseFailure } from "./case-failure.js";
import { RuleLog } from "./checker/rule-log.js";
import type { Descriptors } from "./descriptors.js";
import type { Move } from "./trace.js";
import { requireResult } from "./require-result.js";
import type { Step } from "./step.js";
import { TestDisk } from "./test-disk.js";

/** Everything that one run of one case says to the host, and a record of it. */
export class Session {
  /** The size of this run's disks. */
  readonly size: number;
  readonly seed: number;
  steps: Step[] = [];
  disks: TestDisk[] = [];
  /** @internal */
  readonly log = new RuleLog();
  /** @internal Set it to an empty list to keep all that is needed to play the case again. */
  trace: Move[] | undefined;
  /** @internal Called when a student's own case asks for what no correct solution could give, so as to end it. */
  onMistake?: (reason: string) => void;
  /** Called after each checked call, with the descriptors as they now are and the rule that it broke, if any. */
  onRuling?: (step: Step, descriptors: Descriptors, violation: CaseFailure | undefined) => void;
  readonly #connection: Connection;
  readonly #buffers: BufferPool;
  /** The arrays that calls have changed, each with what it held before. */
  readonly #changedArrays: [array: Uint8Array, before: Uint8Array][] = [];
  #setup: Setup[] = [];
  #objectCount = 0;

  /** @internal Sessions that never overlap may share their `buffers`. */
  constructor(connection: Connection, size: number, seed: number, buffers = new BufferPool()) {
    this.#buffers = buffers;
    this.#connection = connection;
    this.size = size;
    this.seed = seed;
    this.restart();
  }

  /** Starts over, with no disk and the student's module freshly loaded. */
  restart(): void {
    this.steps = [];
    this.disks = [];
    this.trace &&= [];
    this.#objectCount = 0;
    this.#buffers.clear();
    this.#setup = [{ kind: "reset", seed: this.seed }];
  }

  /** A new disk, holding arbitrary bytes. */
  addDisk(shape: Partial<DiskShape> = {}): TestDisk {
    const id = this.disks.length;
    this.trace?.push({ kind: "add-disk", shape });
    const disk = new TestDisk(
      id,
      { size: this.size, blockSize: BLOCK_SIZE, shared: false, ...shape },
      {
        buffers: this.#buffers,
        send: (step) => {
          this.#setup.push(step);
          if (step.kind === "write") this.trace?.push({ ...step, bytes: step.bytes.slice() });
        },
        fetch: (offset, length) => this.#fetch(id, offset, length),
      },
    );
    this.disks.push(disk);
    return disk;
  }

  /** Makes an object of the part's class, or of another that its file exports. Returns the object's number. */
  construct(step: Step, disk?: TestDisk, className?: string): number {
    const object = this.#objectCount++;
    disk?.handOver();
    this.#perform(step, (args) => ({ kind: "construct", object, className, disk: disk?.id, args }));
    requireResult(step);
    return object;
  }

  /** Calls the method that `step` names. Changes to buffers show in the arrays that were passed. */
  call(object: number, step: Step): Outcome {
    return this.#perform(step, (args) => ({ kind: "call", object, method: step.operation, args }));
  }

  /** Calls a method of the part's driver, and fails the case unless it returns. */
  drive(method: string, ...values: Value[]): Value {
    const step: Step = { operation: method, args: values };
    this.trace?.push({ kind: "drive", step });
    for (const disk of this.disks) disk.handOver();
    this.#perform(step, (args) => ({ kind: "drive", method, args }));
    return requireResult(step);
  }

  /** Sends what was written to the disks, which otherwise travels with the next call. */
  flush(): void {
    this.#fetch(0, 0, 0);
  }

  /** @internal A faulty `write` may change its buffer, which a later case uses too. This puts such arrays back. */
  restoreArrays(): void {
    for (const [array, before] of this.#changedArrays.splice(0).reverse()) array.set(before);
  }

  #perform(step: Step, toAction: (args: Argument[]) => Action): Outcome {
    const values = step.args;
    step.args = values.map((value) => (value instanceof Uint8Array ? new Uint8Array(value) : value));
    this.steps.push(step);
    const args = values.map((value) => ({ value, view: viewOf(value) }));
    step.view = args.find(({ view }) => view)?.view;
    const reply = this.#connection.exchange({ setup: this.#setup.splice(0), action: toAction(args) });

    for (const change of reply.changes) this.disks[change.disk]?.applyChange(change);
    for (const { index, bytes } of reply.buffers) {
      const buffer = values[index];
      if (!(buffer instanceof Uint8Array) || buffer.length !== bytes.length) {
        fail("wrong-buffer", "the buffer is no longer the one that was passed in");
      }
      this.#changedArrays.push([buffer, step.args[index] as Uint8Array]);
      buffer.set(bytes);
    }
    return (step.outcome = reply.outcome);
  }

  #fetch(disk: number, offset: number, length: number): Uint8Array {
    const action: Action = { kind: "read", disk, offset, length };
    const { outcome } = this.#connection.exchange({ setup: this.#setup.splice(0), action });
    const value = outcome.kind === "returned" ? outcome.value : undefined;
    if (value instanceof Uint8Array && value.length === length) return value;
    return fail("died", "the disk could no longer be read");
  }
}

function viewOf(value: Value): Argument["view"] {
  if (!(value instanceof Uint8Array) || value.length === value.buffer.byteLength) return undefined;
  return value.byteOffset === 0 ? "front" : "middle";
}
