import type { Value } from "../host/protocol.js";
import { fail } from "./case-failure.js";
import { findChange } from "./compare-files.js";
import { sameBytes } from "./data.js";
import { hintForSideEffect } from "./data-hints.js";
import { Descriptors } from "./descriptors.js";
import type { Layout, StoredFiles } from "./layout.js";
import { requireRefusal, requireResult } from "./require-result.js";
import type { Session } from "./session.js";
import { countOf, show } from "./show.js";
import type { Step } from "./step.js";
import type { TestDisk } from "./test-disk.js";

/** The files that a call may change: by name, or by a rule. */
export type Reach = readonly (string | undefined)[] | ((name: string) => boolean);

export interface MountOptions {
  /** Absent until the disk is formatted. */
  files?: StoredFiles;
  /** What a failure calls this file system, when a case has several. */
  receiver?: string;
  /** Said beside the first call. */
  note?: string;
}

/** Unwinds the action of `expectRefusal` once the refusal has come. */
const REFUSED = Symbol("refused");

/**
 * The student's file system on one disk. Every call is followed by a look at the disk, which fails the case if the
 * format is broken or if a file changed that the call had no business with.
 */
export class Mount {
  readonly session: Session;
  readonly disk: TestDisk;
  descriptors = new Descriptors();
  /** The files as they were before the last call. */
  protected previousFiles: StoredFiles | undefined;
  readonly #layout: Pick<Layout, "inspect">;
  readonly #receiver: string | undefined;
  readonly #mentioned = new Set<string>();
  #note: string | undefined;
  #files: StoredFiles | undefined;
  #inspectedVersion: number;
  #object: number;
  #expectedRefusal: readonly string[] | undefined;

  constructor(session: Session, disk: TestDisk, layout: Pick<Layout, "inspect">, options: MountOptions) {
    this.session = session;
    this.disk = disk;
    this.#layout = layout;
    this.#receiver = options.receiver;
    this.#note = options.note;
    this.#files = options.files;
    this.#inspectedVersion = disk.version;
    this.#object = this.#construct({ quiet: true });
  }

  /** The files on the disk, read from its bytes. */
  get files(): StoredFiles {
    if (this.#files === undefined || this.#inspectedVersion !== this.disk.version) {
      this.#files = this.#layout.inspect(this.disk);
      this.#inspectedVersion = this.disk.version;
    }
    return this.#files;
  }

  /** Goes on with a new file system over the same bytes. */
  remount(): void {
    this.descriptors.files.clear();
    this.#object = this.#construct({ note: "over the same bytes" });
  }

  /** Calls any method, which must go ahead and change no file beyond its `reach`. */
  call(operation: string, args: Value[], reach: Reach = []): Value {
    const before = (this.previousFiles = this.#files && this.files);
    const step = this.#stepFor(operation, args, before);
    const codes = this.#expectedRefusal;
    this.session.call(this.#object, step);
    if (codes === undefined) {
      const result = requireResult(step);
      const isWriter = typeof reach === "function" || reach.length > 0;
      const expected = `expected ${operation} to ${isWriter ? "leave other files alone" : "change no file"}`;
      this.#requireNoChange(expected, before, reach, (old) => hintForSideEffect(step, old, this.files, isWriter));
      return result;
    }

    requireRefusal(step, codes);
    const hint = "do you make every check before the first change?";
    this.#requireNoChange("expected a refusal to change nothing", before, [], () => hint);
    const isTouched = (arg: Value, index: number): boolean =>
      arg instanceof Uint8Array && !sameBytes(arg, step.args[index] as Uint8Array);
    if (args.some(isTouched))
      fail("wrong-buffer", "expected a refusal to leave the buffer alone, but it changed", hint);
    throw REFUSED;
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

  #construct(how: Pick<Step, "quiet" | "note">): number {
    const before = this.#files && this.files;
    const object = this.session.construct({ operation: "new FileSystem", args: [], ...how }, this.disk);
    const hint = "what should be left of the files when a disk is mounted again?";
    this.#requireNoChange("expected the constructor to leave the disk alone", before, [], () => hint);
    return object;
  }

  #requireNoChange(
    expected: string,
    before: StoredFiles | undefined,
    reach: Reach,
    hint: (before: StoredFiles) => string,
  ): void {
    if (before === undefined) return;
    const change = findChange(before, this.files, typeof reach === "function" ? reach : (name) => reach.includes(name));
    if (change !== undefined) fail("side-effect", `${expected}, but ${change}`, hint(before));
  }

  /** A file is introduced beside the first call that names it, unless a call made it. */
  #stepFor(operation: string, args: Value[], files: StoredFiles | undefined): Step {
    const notes = this.#note === undefined ? [] : [this.#note];
    this.#note = undefined;
    for (const name of args) {
      if (typeof name !== "string" || this.#mentioned.has(name)) continue;
      this.#mentioned.add(name);
      const file = files?.get(name);
      if (file === undefined) continue;
      notes.push(
        `${show(name)} holds ${countOf(file.data.length, "byte")}${file.attributes ? ` (${file.attributes})` : ""}`,
      );
    }
    const descriptor = this.descriptors.variable(args[0]);
    return { operation, args, receiver: this.#receiver, descriptor, note: notes.join("; ") };
  }
}
