import type { Value } from "../host/protocol.js";
import { fail } from "./case-failure.js";
import { CallChecker, type CheckerOptions } from "./checker/call-checker.js";
import type { CheckedStep } from "./checker/rule-log.js";
import type { Model } from "./checker/model.js";
import type { Descriptors } from "./descriptors.js";
import type { Layout, StoredFiles, ChangeableFiles } from "./layout.js";
import { requireRefusal, requireResult } from "./require-result.js";
import type { Session } from "./session.js";
import type { TestDisk } from "./test-disk.js";

/** The public API's name for it. */
export type Reach = ChangeableFiles;

export interface MountOptions extends Pick<CheckerOptions, "isFormatted" | "receiver"> {
  model: Model;
  /** Said beside the first call. */
  note?: string;
}

/** Unwinds the action of `expectRefusal` once the refusal has come. */
const REFUSED = Symbol("refused");

/** A case that goes on past a violation may loop for ever, waiting for what the call should have done. */
const MOST_CALLS_AFTER_A_VIOLATION = 300;

/** The student's file system on one disk, as a case sees it. Every call goes through the call checker. */
export class Mount {
  readonly session: Session;
  readonly disk: TestDisk;
  readonly descriptors: Descriptors;
  /** @internal What the checker made of the last call. */
  protected lastChecked!: CheckedStep;
  readonly #model: Model;
  readonly #checker: CallChecker;
  #expectedRefusal: readonly string[] | undefined;

  /** @internal */
  constructor(session: Session, disk: TestDisk, layout: Pick<Layout, "inspect">, options: MountOptions) {
    const { model, isFormatted, receiver, note } = options;
    this.session = session;
    this.disk = disk;
    this.#model = model;
    this.#checker = new CallChecker(session, disk, { layout, model, isFormatted, receiver });
    this.descriptors = this.#checker.descriptors;
    // A disk that the case has prepared badly fails it here, and not in the student's first call.
    if (isFormatted) void this.files;
    if (note !== undefined) this.note(note);
    this.remount();
  }

  /** The files on the disk, read from its bytes. */
  get files(): StoredFiles {
    return this.#checker.files;
  }

  /** The files as they were before the last call. */
  protected get previousFiles(): StoredFiles | undefined {
    return this.#checker.previousFiles;
  }

  /** Says something about the disk beside the next call, should the case fail. */
  note(text: string): void {
    this.#checker.note(text);
  }

  /** Goes on with a new file system over the same bytes. */
  remount(): void {
    this.#enforce((this.lastChecked = this.#checker.construct()));
  }

  /** Calls any method, which must go ahead. If it is not in the model, `reach` names the files that it may change. */
  call(operation: string, args: Value[], reach?: Reach): Value {
    const codes = this.#expectedRefusal;
    const isKnown = Object.hasOwn(this.#model.operations, operation);
    const { step } = (this.lastChecked = this.#checker.call(operation, args, reach ?? (isKnown ? undefined : [])));
    if (codes !== undefined) this.expect(() => requireRefusal(step, codes));
    else if (this.session.log.judgeBy === "both") requireResult(step);
    this.#enforce(this.lastChecked);
    if (codes !== undefined) throw REFUSED;
    return step.outcome?.kind === "returned" ? step.outcome.value : undefined;
  }

  /** Calls a method of the model, which alone says whether it must go ahead. Any rule that it breaks fails the case. */
  attempt(operation: string, args: Value[]): void {
    this.lastChecked = this.#checker.call(operation, args);
    this.expectRulesKept();
    this.#enforce(this.lastChecked);
  }

  /** The one call in `action` must throw an FsError with one of the `codes`, and change no file or buffer. */
  expectRefusal(codes: string | readonly string[], action: () => unknown): void {
    this.#expectedRefusal = [codes].flat();
    try {
      action();
      throw new Error("the action of expectRefusal must call the same file system");
    } catch (thrown) {
      if (thrown !== REFUSED) throw thrown;
    } finally {
      this.#expectedRefusal = undefined;
    }
  }

  /** Runs one of the case's own expectations, unless the run is judged by the rules alone. */
  protected expect(check: () => void): void {
    if (this.session.log.judgeBy !== "rules") check();
  }

  /** The last call must have broken no rule, not even one whose check lets the case go on. */
  protected expectRulesKept(): void {
    this.expect(() => {
      if (this.lastChecked.violation) throw this.lastChecked.violation;
    });
  }

  #enforce({ failure, violation }: CheckedStep): void {
    const { log, steps } = this.session;
    if (log.judgeBy === "both" && failure) throw failure;
    if (log.judgeBy !== "rules") return;
    if (failure?.kind === "broken-disk") throw failure;
    if (violation?.kind === "not-implemented") throw violation;
    const firstViolation = log.violations[0]?.steps.length ?? Infinity;
    if (steps.length > firstViolation + MOST_CALLS_AFTER_A_VIOLATION) fail("test-fault", "the case has lost its way");
  }
}
