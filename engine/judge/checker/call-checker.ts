import type { Value } from "../../host/protocol.js";
import { GENERAL_RULES } from "../../rule.js";
import { fail, failureOf } from "../case-failure.js";
import { findChange } from "../compare-files.js";
import { Descriptors } from "../descriptors.js";
import type { Layout, StoredFiles, ChangeableFiles } from "../layout.js";
import type { Session } from "../session.js";
import { countOf, show } from "../show.js";
import type { Step } from "../step.js";
import type { TestDisk } from "../test-disk.js";
import type { AttachMove } from "../trace.js";
import { changesBuffer, judgeCall } from "./judge-call.js";
import type { CheckedStep } from "./rule-log.js";
import { CheckedCall, DiskFiles } from "./checked-call.js";
import type { Model } from "./model.js";

export const CONSTRUCTOR = "new FileSystem";

const NO_FILES: StoredFiles = new Map();
const ANY_FILE: ChangeableFiles = () => true;

export interface CheckerOptions {
  layout: Pick<Layout, "inspect">;
  model: Model;
  /** Without it, the disk holds arbitrary bytes, and is not checked until a call such as `format` has made it sound. */
  isFormatted?: boolean;
  /** What a failure calls this file system, when a case has several. */
  receiver?: string;
  /** For the shell, which goes on after a violation. If `remove` took an open file, its descriptors are not judged. */
  outlastsViolations?: boolean;
}

export function attachMove(disk: number, options: CheckerOptions): AttachMove {
  return { kind: "attach", disk, options };
}

export function optionsOf({ options }: AttachMove): CheckerOptions {
  return options as CheckerOptions;
}

/**
 * Makes the calls on one disk, for a case or for the shell, and holds each against the model. A call is judged by the
 * disk as it was just before, so one mistake does not end the checking.
 */
export class CallChecker {
  readonly descriptors = new Descriptors();
  readonly session: Session;
  readonly disk: TestDisk;
  /** The files as they were before the last call. */
  previousFiles: StoredFiles | undefined;
  readonly #options: CheckerOptions;
  readonly #files: DiskFiles;
  readonly #mentioned = new Set<string>();
  #notes: string[] = [];
  #object: number | undefined;

  constructor(session: Session, disk: TestDisk, options: CheckerOptions) {
    this.session = session;
    this.disk = disk;
    this.#options = options;
    this.#files = new DiskFiles(disk, options.layout);
    session.trace?.push(attachMove(disk.id, options));
  }

  /** The files on the disk, read from its bytes. It throws a CaseFailure if they break the format. */
  get files(): StoredFiles {
    return this.#files.now;
  }

  get isMounted(): boolean {
    return this.#object !== undefined;
  }

  /** Says something about the disk beside the next call. */
  note(text: string): void {
    this.#notes.push(text);
    this.session.trace?.push({ kind: "note", disk: this.disk.id, text });
  }

  /** Makes a new file system over the disk. It throws a CaseFailure if the constructor does not return. */
  construct(): CheckedStep {
    const before = this.#filesIfSound();
    const step: Step = { operation: CONSTRUCTOR, args: [], receiver: this.#options.receiver };
    if (this.isMounted) step.note = "over the same bytes";
    else step.quiet = this.#options.receiver === undefined;
    this.session.trace?.push({ kind: "call", disk: this.disk.id, step });
    this.descriptors.closeAll();
    this.#object = this.session.construct(step, this.disk);
    const requireNoChange = (): void => {
      const change = before && findChange(before, this.files, () => false);
      if (change !== undefined) fail("side-effect", `expected the constructor to leave the disk alone, but ${change}`);
    };
    const failure = failureOf(() => this.session.log.check(GENERAL_RULES.changesNoFile, requireNoChange));
    return this.#record({ step, violation: failure, failure });
  }

  /** Calls any method. `changeable` overrides what the model says of the files that it may change. */
  call(name: string, args: Value[], changeable?: ChangeableFiles): CheckedStep {
    const { session, disk } = this;
    const { model, outlastsViolations } = this.#options;
    const files = (this.previousFiles = this.#filesIfSound());
    const known = Object.hasOwn(model.operations, name) ? model.operations[name] : undefined;
    if (outlastsViolations && files) this.descriptors.loseFiles((file) => !files.has(file));
    const isInDoubt = this.descriptors.inDoubt.has(args[0]);
    const operation = (files && !isInDoubt) || known?.takesAnyDisk ? known : undefined;
    const call = new CheckedCall(this, name, args, files ?? NO_FILES, () => this.files);
    model.beforeEachCall?.(call);
    const mayChange = changeable ?? (known && !isInDoubt ? (known.changeable?.(call) ?? []) : ANY_FILE);
    const expectation = { ...call.expect(operation, mayChange), knowsFiles: !!files };
    const circumstances = {
      task: [name, ...expectation.due.map(({ code }) => code)].join(),
      edges: operation?.edgesOf?.(call) ?? [],
    };

    const step = this.#stepFor(name, args, files);
    session.trace?.push({ kind: "call", disk: disk.id, step, changeable });
    const { version } = disk;
    const outcome = session.call(this.#object ?? 0, step);
    call.end(step);
    const result = judgeCall(call, expectation, model);
    if (result.violation) result.violation.circumstances = circumstances;
    else session.log.noteMastered(circumstances);
    if (outlastsViolations && result.violation?.kind === "missing-refusal") this.#doubt(args);
    if (outcome.kind === "returned") known?.track?.(call);
    // A `write` that only returns its count, or an `open` that makes up a number, has not shown any work.
    const hasAnswered = Boolean(call.result) && !args.includes(call.result) && step.result === undefined;
    this.#noteEffect(step, disk.version !== version || hasAnswered || changesBuffer(call), known?.provesWorkOf?.(call));
    return this.#record({ step, ...result });
  }

  /**
   * `open` and `close` leave no trace. A read that works shows that its `open` did something. So does, for a `close`, the
   * next call: it is handed the same number again, or it no longer accepts that number.
   */
  #noteEffect(step: Step, hadEffect: boolean, proven: string | undefined): void {
    const { steps, log } = this.session;
    const { operation, descriptor, args, outcome } = step;
    const opening = hadEffect && descriptor ? steps.findLast((it) => it.result === descriptor) : undefined;
    const isRejected = outcome?.kind !== "returned" && !this.descriptors.files.has(args[0] as number);
    const freed = isRejected ? args[0] : step.result && outcome?.kind === "returned" ? outcome.value : undefined;
    const closing = steps
      .slice(-2, -1)
      .find((it) => it.descriptor && it.outcome?.kind === "returned" && it.args[0] === freed);
    log.effects.set(operation, hadEffect || log.effects.get(operation) === true);
    for (const shown of [opening?.operation, closing?.operation, proven]) if (shown) log.effects.set(shown, true);
  }

  /** After a short read the position may be anywhere, and a rename onto an open file may have replaced it. */
  #doubt([first, second]: readonly Value[]): void {
    if (this.descriptors.files.has(first as number)) this.descriptors.inDoubt.add(first);
    else if (first !== second) this.descriptors.loseFiles((file) => file === second);
  }

  #record(checked: CheckedStep): CheckedStep {
    const { log, steps, trace } = this.session;
    const failure = checked.violation;
    this.session.onRuling?.(checked.step, this.descriptors, failure);
    if (failure === undefined) return checked;
    failure.operation ??= checked.step.operation;
    if (log.violations.length > 0 && log.judgeBy !== "rules") return checked;
    const upToCall = steps.slice(0, steps.lastIndexOf(checked.step) + 1);
    const moves = trace?.slice(0, trace.findLastIndex((move) => move.kind === "call") + 1);
    log.violations.push({ failure, steps: upToCall, trace: moves });
    return checked;
  }

  #filesIfSound(): StoredFiles | undefined {
    return this.#options.isFormatted || this.#files.hasBeenSound ? this.#files.ifSound : undefined;
  }

  /** The first call that names a prepared file gets a note, such as `"notes" holds 10 bytes`. */
  #stepFor(operation: string, args: Value[], files: StoredFiles | undefined): Step {
    const notes = this.#notes;
    this.#notes = [];
    for (const name of args) {
      if (typeof name !== "string" || this.#mentioned.has(name)) continue;
      this.#mentioned.add(name);
      const file = files?.get(name);
      if (file === undefined) continue;
      const attributes = file.attributes ? ` (${file.attributes})` : "";
      notes.push(`${show(name)} holds ${countOf(file.data.length, "byte")}${attributes}`);
    }
    const descriptor = this.descriptors.variable(args[0]);
    return { operation, args, receiver: this.#options.receiver, descriptor, note: notes.join("; ") };
  }
}
