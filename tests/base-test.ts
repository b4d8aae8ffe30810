import { CaseFailure } from "../engine/judge/case-failure.js";
import type { Model } from "../engine/judge/checker/model.js";
import { flatLayout } from "./part-one/flat/flat-layout.js";
import type { Files, Layout, Placement } from "../engine/judge/layout.js";
import { PART_ONE } from "./part-one/model.js";
import type { Case, DiskRange } from "../engine/judge/plan.js";
import type { Session } from "../engine/judge/session.js";
import { Subject } from "./part-one/subject.js";
import type { TestDisk } from "../engine/judge/test-disk.js";

export { breaks, fail } from "../engine/judge/case-failure.js";
export { bytes, join, noise, view } from "../engine/judge/data.js";
export type { Case, Subject };

/** Looking up a name that is not valid may refuse either way. */
export const NOT_FOUND = ["ENOENT", "EINVAL"] as const;

/**
 * A test: a name, and cases that each run at several disk sizes. To write one, export a subclass from a file in this
 * folder. A case mounts a disk, calls the file system, and says what it expects: see tests/part-one/subject.ts.
 *
 * The type parameters are for extensions that bring more operations or another disk format.
 */
export abstract class BaseTest<S extends Subject = Subject, Options extends Placement = Placement> {
  abstract readonly name: string;
  /** Operations that the cases rely on without testing them. When one of those fails, a case is "not checked". */
  readonly needs: readonly string[] = [];
  /** How many times the usual time limit its cases get. */
  readonly timeFactor: number = 1;
  /** @internal */
  readonly isEveryday: boolean = false;

  protected readonly layout: Layout<Options> = flatLayout;
  /** @internal What the call checker holds every call against. */
  protected readonly model: Model = PART_ONE;
  /** @internal */
  protected readonly subjectClass = Subject as new (...args: ConstructorParameters<typeof Subject>) => S;

  #cases: Case[] | undefined;
  #session: Session | undefined;

  get cases(): readonly Case[] {
    if (this.#cases === undefined) {
      this.#cases = [];
      this.define();
    }
    return this.#cases;
  }

  /** Calls `this.case` once for each case. */
  protected abstract define(): void;

  /** Adds a case. Its title is a sentence that is true of a correct file system. */
  protected case(title: string, body: () => void): void;
  protected case(title: string, on: DiskRange, body: () => void): void;
  protected case(title: string, ...rest: [() => void] | [DiskRange, () => void]): void {
    const [on, body] = rest.length === 1 ? (["usual", rest[0]] as const) : rest;
    this.#cases?.push({ title, on, run: (session) => this.runIn(session, body) });
  }

  /** The student's file system, on a formatted disk that already holds `files`. */
  protected mount(files: Files = {}, options: Options = {} as Options): S {
    const disk = this.#addDisk();
    this.layout.prepare(disk, files, options);
    return this.mountDisk(disk, describePlacement(options));
  }

  /** The student's file system, on a formatted disk that the case has prepared byte by byte. */
  protected mountDisk(disk: TestDisk, note?: string): S {
    const options = { model: this.model, isFormatted: true, receiver: receiverFor(disk), note };
    return new this.subjectClass(this.session, disk, this.layout, options);
  }

  /** The student's file system, on a disk of arbitrary bytes. Only `format` may be called on it. */
  protected mountNewDisk(disk: TestDisk = this.#addDisk()): S {
    const options = { model: this.model, receiver: receiverFor(disk), note: "on a disk that was never formatted" };
    return new this.subjectClass(this.session, disk, this.layout, options);
  }

  /** Gives a wrong answer within `body` this hint: a question that holds no code and no value from the case. */
  protected withHint<Result>(hint: string, body: () => Result): Result {
    try {
      return body();
    } catch (thrown) {
      if (thrown instanceof CaseFailure && thrown.position === undefined) thrown.hint = hint;
      if (thrown instanceof CaseFailure && thrown.kind.endsWith("refusal")) thrown.hint = hint;
      throw thrown;
    }
  }

  /** The running case's line to the student's code. It knows the disk size and the seed. */
  protected get session(): Session {
    if (this.#session === undefined) throw new Error("mount a disk inside this.case(…), not beside it");
    return this.#session;
  }

  protected runIn<Result>(session: Session, body: () => Result): Result {
    this.#session = session;
    try {
      const result = body();
      if (result instanceof Promise)
        throw new Error("a case must not be async: every call has finished when it returns");
      return result;
    } finally {
      this.#session = undefined;
    }
  }

  #addDisk(): TestDisk {
    return this.session.addDisk({ reserved: this.layout.reserved });
  }
}

function receiverFor(disk: TestDisk): string | undefined {
  return disk.id === 0 ? undefined : `disk${disk.id + 1}`;
}

function describePlacement({ at = {}, onlyFree, junkAfterNames }: Placement): string | undefined {
  const entry = (index: number): string =>
    index === -1 ? "the last entry" : `entry ${index < 0 ? `N${index}` : index}`;
  const notes = Object.entries(at).map(([name, index]) => `"${name}" is in ${entry(index)}`);
  if (onlyFree) notes.push(onlyFree.length === 0 ? "no entry is free" : `free: only ${onlyFree.map(entry).join(", ")}`);
  if (junkAfterNames) notes.push("names have junk after their NUL");
  return notes.length > 0 ? notes.join("; ") : undefined;
}
