// The steps of checking a call that `CallChecker` shares with the checker of the threads extension.
import type { Value } from "../../host/protocol.js";
import { failureOf } from "../case-failure.js";
import type { Descriptors } from "../descriptors.js";
import type { Layout, StoredFiles, ChangeableFiles } from "../layout.js";
import type { Session } from "../session.js";
import type { Step } from "../step.js";
import type { TestDisk } from "../test-disk.js";
import type { Expectation } from "./judge-call.js";
import type { Call, Operation } from "./model.js";

/** The files on a disk. They are read from its bytes again only when those have changed. */
export class DiskFiles {
  readonly #disk: TestDisk;
  readonly #layout: Pick<Layout, "inspect">;
  #inspected: { version: number; files: StoredFiles } | undefined;

  constructor(disk: TestDisk, layout: Pick<Layout, "inspect">) {
    this.#disk = disk;
    this.#layout = layout;
  }

  /** It throws a CaseFailure if the bytes break the format. */
  get now(): StoredFiles {
    const { version } = this.#disk;
    if (this.#inspected?.version !== version) this.#inspected = { version, files: this.#layout.inspect(this.#disk) };
    return this.#inspected.files;
  }

  get ifSound(): StoredFiles | undefined {
    return failureOf(() => this.now) ? undefined : this.now;
  }

  get hasBeenSound(): boolean {
    return this.#inspected !== undefined;
  }
}

/** A model is given this same object before a call and after it, so it can keep notes on it in a WeakMap. */
export class CheckedCall implements Call {
  readonly operation: string;
  readonly before: StoredFiles;
  readonly descriptors: Descriptors;
  readonly disk: TestDisk;
  readonly session: Session;
  readonly argsAfter: readonly Value[];
  args: readonly Value[];
  step!: Step;
  result: Value;
  readonly #after: () => StoredFiles;

  constructor(
    { descriptors, disk, session }: Pick<Call, "descriptors" | "disk" | "session">,
    operation: string,
    args: readonly Value[],
    before: StoredFiles,
    after: () => StoredFiles,
  ) {
    this.operation = operation;
    this.args = this.argsAfter = args;
    this.before = before;
    this.#after = after;
    this.descriptors = descriptors;
    this.disk = disk;
    this.session = session;
  }

  get after(): StoredFiles {
    return this.#after();
  }

  /** What `operation` asks of this call, on a sound disk. */
  expect(
    operation: Operation | undefined,
    changeable: ChangeableFiles = operation?.changeable?.(this) ?? [],
  ): Expectation {
    return {
      operation,
      due: operation?.refusals?.filter(({ when }) => when(this)) ?? [],
      changeable,
      knowsFiles: true,
    };
  }

  /** Takes note of how the call ended. The step has copies of the buffers as they were before it. */
  end(step: Step): void {
    this.step = step;
    this.args = step.args;
    if (step.outcome?.kind === "returned") this.result = step.outcome.value;
  }
}
