import { failureOf, type CaseFailure } from "../../../engine/judge/case-failure.js";
import { CheckedCall } from "../../../engine/judge/checker/checked-call.js";
import { judgeCall } from "../../../engine/judge/checker/judge-call.js";
import { findChange } from "../../../engine/judge/compare-files.js";
import { Descriptors } from "../../../engine/judge/descriptors.js";
import type { Layout, StoredFiles } from "../../../engine/judge/layout.js";
import { PART_ONE } from "../../../engine/judge/part-one/model.js";
import type { Session } from "../../../engine/judge/session.js";
import type { Step } from "../../../engine/judge/step.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import type { Thread } from "./thread.js";

/** Holds each call that ends against part one's model, as if it had been made in that instant. */
export class SharedChecker {
  readonly #session: Session;
  readonly #disk: TestDisk;
  readonly #layout: Pick<Layout, "inspect">;
  readonly #descriptors = new Map<number, Descriptors>();
  /** The threads whose files another has changed since their first call. */
  readonly #outdated = new Set<number>();
  #inspected: { version: number; files: StoredFiles } | undefined;
  /** As the last call left them. Undefined once the disk has been broken. */
  #before: StoredFiles | undefined;

  constructor(session: Session, disk: TestDisk, layout: Pick<Layout, "inspect">) {
    this.#session = session;
    this.#disk = disk;
    this.#layout = layout;
  }

  get files(): StoredFiles {
    const { version } = this.#disk;
    if (this.#inspected?.version !== version) this.#inspected = { version, files: this.#layout.inspect(this.#disk) };
    return this.#inspected.files;
  }

  descriptorsOf(id: number): Descriptors {
    if (!this.#descriptors.has(id)) this.#descriptors.set(id, new Descriptors());
    return this.#descriptors.get(id) as Descriptors;
  }

  /** Whether the thread can be remembering something that is no longer true. */
  mayBeStale(id: number): boolean {
    return this.#outdated.has(id);
  }

  /** Call it whenever no thread is in the middle of a call. */
  takeStock(): void {
    this.#before = failureOf(() => this.files) ? undefined : this.files;
  }

  /** The first rule that the call broke. */
  judge({ id, ending }: Thread, step: Step): CaseFailure | undefined {
    const [before, operation] = [this.#before, PART_ONE.operations[step.operation]];
    if (before === undefined || operation === undefined) return undefined;
    const currentFiles = (): StoredFiles => this.files;
    const watched = {
      ...{ descriptors: this.descriptorsOf(id), disk: this.#disk, session: this.#session },
      get files(): StoredFiles {
        return currentFiles();
      },
    };
    const call = Object.assign(new CheckedCall(watched, step.operation, ending?.args ?? [], before), { step });
    call.args = step.args;
    const due = operation.refusals?.filter(({ when }) => when(call)) ?? [];
    const expectation = { operation, due, reach: operation.reach?.(call) ?? [], knowsFiles: true };
    if (step.outcome?.kind === "returned") call.result = step.outcome.value;
    const { breach } = judgeCall(call, expectation, PART_ONE);
    if (step.outcome?.kind === "returned") operation.track?.(call);

    this.takeStock();
    if (this.#before !== before && (!this.#before || findChange(before, this.#before, () => false))) {
      for (const other of this.#descriptors.keys()) if (other !== id) this.#outdated.add(other);
    }
    return breach;
  }
}
