import type { CaseFailure } from "../../../engine/judge/case-failure.js";
import { attachMove, CONSTRUCTOR } from "../../../engine/judge/checker/call-checker.js";
import { CheckedCall, DiskFiles } from "../../../engine/judge/checker/checked-call.js";
import { judgeCall } from "../../../engine/judge/checker/judge-call.js";
import type { Operation } from "../../../engine/judge/checker/model.js";
import { findChange } from "../../../engine/judge/compare-files.js";
import { Descriptors } from "../../../engine/judge/descriptors.js";
import type { CallMove, Move } from "../../../engine/judge/trace.js";
import type { Layout, StoredFiles } from "../../../engine/judge/layout.js";
import { PART_ONE } from "../../part-one/model.js";
import type { Session } from "../../../engine/judge/session.js";
import type { Step } from "../../../engine/judge/step.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { HINTS } from "./hints.js";
import type { Thread } from "./thread.js";

/**
 * Holds each call that ends against part one's model, as if it had been made in that instant. A `CallChecker` makes
 * its calls itself and one at a time, so it cannot follow threads.
 */
export class SharedChecker {
  readonly #session: Session;
  readonly #disk: TestDisk;
  readonly #layout: Pick<Layout, "inspect">;
  readonly #descriptors = new Map<number, Descriptors>();
  /** For each thread, the states of the disk that others have put an end to since its first call. */
  readonly #outdated = new Map<number, StoredFiles[]>();
  /** Every call that has ended, in that order. */
  readonly #calls: CallMove[] = [];
  readonly #files: DiskFiles;
  /** As the last call left them. Undefined once the disk has been broken. */
  #before: StoredFiles | undefined;

  constructor(session: Session, disk: TestDisk, layout: Pick<Layout, "inspect">) {
    this.#session = session;
    this.#disk = disk;
    this.#layout = layout;
    this.#files = new DiskFiles(disk, layout);
  }

  get files(): StoredFiles {
    return this.#files.now;
  }

  descriptorsOf(id: number): Descriptors {
    if (!this.#descriptors.has(id)) this.#descriptors.set(id, new Descriptors());
    return this.#descriptors.get(id) as Descriptors;
  }

  /** Call it whenever no thread is in the middle of a call. */
  takeStock(): void {
    this.#before = this.#files.ifSound;
  }

  /** The first rule that the call broke. */
  judge(thread: Thread, step: Step): CaseFailure | undefined {
    const [before, operation] = [this.#before, PART_ONE.operations[step.operation]];
    if (before === undefined || operation === undefined) return undefined;
    const { call, violation } = this.#judge(thread, step, operation, before, () => this.files);
    this.takeStock();
    const hasChanged = this.#before === undefined || findChange(before, this.#before, () => false) !== undefined;
    const outdated = this.#outdated.get(thread.id) ?? [];

    if (violation !== undefined) {
      // Part one's hints take the fault to be in this call, and nothing here rules out an earlier one.
      violation.about({ operation: step.operation, hint: undefined });
      const wasRightOnce = (): boolean =>
        outdated.some((files) => !this.#judge(thread, step, operation, files, () => files).violation);
      // A scripted change is one that goes wrong only with an old picture of the disk. A walk's may have any bug.
      const isStale = hasChanged ? outdated.length > 0 && !thread.task?.isUpToModel : wasRightOnce();
      const isDamage = BASE_RULES.some(({ id, harm }) => id === violation.rule && harm === "damage");
      if (isStale) violation.about({ rule: isDamage ? "TH14" : "TH13", topic: "TH13", hint: HINTS.stale });
    }
    const descriptor = call.descriptors.variable(step.args[0]);
    if (step.outcome?.kind === "returned") operation.track?.(call);
    // Each thread numbers its descriptors for itself.
    const own = (variable?: string): string | undefined => variable && `${thread.id} ${variable}`;
    const kept = { ...step, descriptor: own(descriptor), result: own(step.result) };
    this.#calls.push({ kind: "call", disk: this.#disk.id, step: kept });
    this.#outdated.set(thread.id, outdated);
    if (hasChanged) for (const [id, states] of this.#outdated) if (id !== thread.id) states.push(before);
    return violation;
  }

  /**
   * The calls so far, as one file system would make them with no thread. A violation that shows there too has nothing to
   * do with threads, and is shortened and blamed as in part one.
   */
  traceWithoutThreads(): Move[] | undefined {
    const disk = this.#disk.id;
    const setUp = this.#session.trace?.filter(({ kind }) => kind === "add-disk" || kind === "write");
    if (setUp === undefined) return undefined;
    return [
      ...setUp,
      attachMove(disk, { layout: this.#layout, model: PART_ONE, isFormatted: true }),
      { kind: "call", disk, step: { operation: CONSTRUCTOR, args: [] } },
      ...this.#calls,
    ];
  }

  #judge(
    { id, ending }: Thread,
    step: Step,
    operation: Operation,
    before: StoredFiles,
    after: () => StoredFiles,
  ): { call: CheckedCall; violation?: CaseFailure } {
    const place = { descriptors: this.descriptorsOf(id), disk: this.#disk, session: this.#session };
    const call = new CheckedCall(place, step.operation, ending?.args ?? [], before, after);
    call.end(step);
    return { call, violation: judgeCall(call, call.expect(operation), PART_ONE).violation };
  }
}
