import { fail, failureOf, type CaseFailure, type Labels } from "../../../engine/judge/case-failure.js";
import { checkListing } from "../../part-one/check-listing.js";
import { findChange } from "../../../engine/judge/compare-files.js";
import { bytes, sameBytes } from "../../../engine/judge/data.js";
import { flatLayout } from "../../part-one/flat/flat-layout.js";
import type { Files, Layout } from "../../../engine/judge/layout.js";
import type { Session } from "../../../engine/judge/session.js";
import { show } from "../../../engine/judge/show.js";
import type { Step } from "../../../engine/judge/step.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { blameOperation } from "./blame-operation.js";
import { HINTS } from "./hints.js";
import { SharedChecker } from "./shared-checker.js";
import { isWriter, task, type Thread } from "./thread.js";
import { Threads, type Order } from "./threads.js";
import type { Fault } from "./turn-taking.js";

/** The other kinds of failure, such as a crash, break the same rule in any part. */
const WRONG_ANSWER = /^wrong-(?!order)|refusal$|^side-effect$|^broken-disk$/;

/** Threads with a file system each, on one disk. */
export class DiskThreads extends Threads {
  readonly disk: TestDisk;
  readonly checker: SharedChecker;
  readonly #ended: Thread[] = [];

  constructor(session: Session, disk: TestDisk, layout: Pick<Layout, "inspect"> = flatLayout) {
    super(session, disk);
    this.disk = disk;
    this.checker = new SharedChecker(session, disk, layout);
  }

  open(id: number, name: string): number {
    const fd = this.run(id, task("open", name));
    this.#expect(id, "TH13", () => {
      if (typeof fd === "number" && Number.isInteger(fd) && fd >= 0) return;
      fail("wrong-result", `expected open to return a descriptor, but it returned ${show(fd)}`);
    });
    return fd as number;
  }

  /** The thread's last call was a read, or a write, of `data`. */
  expectTransfer(id: number, data: string): void {
    const [result, buffer] = [this.resultOf(id), this.thread(id).ending?.args[1]];
    this.#expect(id, "TH13", () => {
      if (result !== data.length)
        fail("wrong-result", `expected the count ${data.length} back, but got ${show(result)}`);
      if (buffer instanceof Uint8Array && sameBytes(buffer, bytes(data))) return;
      fail("wrong-buffer", `expected the buffer to hold ${show(bytes(data))}, but it holds ${show(buffer)}`);
    });
  }

  /** The thread's last call was a list of these `files`. */
  expectListing(id: number, files: Files): void {
    const listing = this.resultOf(id);
    this.#expect(id, "TH13", () => {
      if (typeof listing !== "string") {
        fail("wrong-result", `expected list to return a string, but it returned ${show(listing)}`);
      }
      checkListing(listing, new Map(Object.entries(files).map(([name, data]) => [name, data.length])));
    });
  }

  expectFiles(files: Files): void {
    const expected = new Map(Object.entries(files).map(([name, data]) => [name, { data: bytes(data) }]));
    this.#expect(this.#ended.findLast(isWriter)?.id ?? 0, "TH14", () => {
      const change = findChange(expected, this.checker.files, () => false);
      if (change !== undefined) fail("wrong-file", `compared with what the calls should leave, ${change}`);
    });
  }

  override move(order: Order): void {
    if (this.all.every(({ state }) => state === "idle")) this.checker.takeStock();
    super.move(order);
  }

  /** Each call has to end in a move of its own, for the model to tell its work from the next one's. */
  override finishBriskly(): void {
    this.finish();
  }

  protected override blame(fault: Fault): Labels {
    const { session, disk, orders, clues } = this;
    return blameOperation(fault, { session, disk, orders, clues, ended: this.#ended });
  }

  protected override rulesShown(): string[] {
    const hasRefused = this.#ended.some(({ ending }) => ending?.outcome.kind === "refused");
    return ["TH8", "TH9", "TH10", "TH11", "TH13", "TH14", ...(hasRefused ? ["TH12"] : [])];
  }

  protected override judgeEnding(thread: Thread, step: Step): void {
    const { log, steps } = this.session;
    this.#ended.push({ ...thread });
    const violation = this.checker.judge(thread, step);
    if (violation && log.violations.length === 0) {
      log.violations.push({ failure: violation, steps: [...steps], trace: this.checker.traceWithoutThreads() });
    }
    if (violation && thread.task?.isUpToModel) throw violation;
    const failure = failureOf(() => super.judgeEnding(thread, step));
    if (failure === undefined) return;
    // The model agrees with the refusal, so it came from the disk as it was before the writer's work.
    const isEarly =
      !violation && !thread.wasInside && this.all.some((other) => other.state === "inside" && isWriter(other));
    if (isEarly && failure.kind === "needless-refusal") throw failure.about({ rule: "TH11", hint: HINTS.early });
    throw this.#unmet(failure, thread, "TH13");
  }

  #expect(id: number, rule: string, check: () => void): void {
    const failure = failureOf(check);
    if (failure !== undefined) throw this.#unmet(failure, this.thread(id), rule);
  }

  /** The model has judged every call, so a wrong answer that it agrees with is wrong only in the test's eyes. */
  #unmet(failure: CaseFailure, { task }: Thread, rule: string): CaseFailure {
    failure.operation = task?.operation;
    if (!WRONG_ANSWER.test(failure.kind)) return failure;
    failure.rule ??= rule;
    this.noteMistake(failure.message);
    return failure;
  }
}
