import type { Value } from "../../../../../engine/host/protocol.js";
import { allowedRefusals, type StateBeforeCall } from "../../../../../engine/judge/allowed-refusals.js";
import { CaseFailure, fail } from "../../../../../engine/judge/case-failure.js";
import { findChange } from "../../../../../engine/judge/compare-files.js";
import { join } from "../../../../../engine/judge/data.js";
import { Descriptors } from "../../../../../engine/judge/descriptors.js";
import type { Layout, StoredFiles } from "../../../../../engine/judge/layout.js";
import { Session } from "../../../../../engine/judge/session.js";
import type { Step } from "../../../../../engine/judge/step.js";
import { Subject } from "../../../../../engine/judge/subject.js";
import type { TestDisk } from "../../../../../engine/judge/test-disk.js";
import type { Part } from "../../../../../engine/part.js";
import { BASE_PART } from "../../../../../tests/part.js";
import { descriptorsAfter } from "../view/open-descriptors.js";
import type { DescriptorRow } from "../view/page-data.js";

/** A call that was made, and the rule that it broke, if any. */
export interface Ruling {
  step: Step;
  failure?: CaseFailure;
}

/** Makes the file system only once, so that the tests' checks can mount the one that is in use. */
export class ShellSession extends Session {
  object: number | undefined;

  override construct(...args: Parameters<Session["construct"]>): number {
    return (this.object ??= super.construct(...args));
  }
}

/**
 * Makes the shell's calls on one disk, under the tests' own checks. Each call is held against the disk as it was just
 * before, so one mistake does not end the checking.
 */
export class CallChecker {
  readonly #session: ShellSession;
  readonly #disk: TestDisk;
  readonly #part: Part;
  readonly #layout: Layout;
  readonly #descriptors = new Descriptors();
  #open: DescriptorRow[] = [];

  constructor(session: ShellSession, disk: TestDisk, part: Part, layout: Layout) {
    this.#session = session;
    this.#disk = disk;
    this.#part = part;
    this.#layout = layout;
  }

  /** Comes before any call. Throws a CaseFailure if the constructor does not return. */
  construct(): Ruling {
    const files = this.#filesIfSound();
    const step: Step = { operation: `new ${this.#part.className}`, args: [] };
    this.#session.construct(step, this.#disk);
    return this.#rule(() => this.#requireSame(files, "expected the constructor to leave the disk alone"));
  }

  call(operation: string, args: Value[]): Ruling {
    const files = this.#filesIfSound();
    const ruling = this.#rule(() => {
      // An extension changes what goes ahead, and on a broken disk only format has rules to keep.
      if (this.#part === BASE_PART && (files || operation === "format")) return this.#check({ operation, args }, files);
      const { kind } = this.#session.call(this.#session.object ?? 0, { operation, args });
      if (kind === "refused") this.#requireSame(files, "expected a refusal to change nothing");
    });
    this.#open = descriptorsAfter(this.#open, ruling.step);
    return ruling;
  }

  #check(step: Step, files: StoredFiles | undefined): void {
    const fs = new Subject(this.#session, this.#disk, this.#layout, { files });
    fs.descriptors = this.#descriptors;
    fs.descriptors.files.clear();
    for (const { fd, file } of this.#open) fs.descriptors.files.set(fd, file);

    const before = { disk: this.#disk, files: files ?? new Map(), open: this.#open };
    const codes = allowedRefusals(step, before);
    if (codes.length > 0) fs.expectRefusal(codes, () => fs.call(step.operation, step.args));
    else expectToGoAhead(fs, step, before);
  }

  #rule(check: () => void): Ruling {
    const lastStep = (): Step => this.#session.steps.at(-1) as Step;
    try {
      check();
      return { step: lastStep() };
    } catch (error) {
      if (error instanceof CaseFailure && lastStep().outcome) return { step: lastStep(), failure: error };
      throw error;
    }
  }

  #requireSame(before: StoredFiles | undefined, expected: string): void {
    const change = before && findChange(before, this.#layout.inspect(this.#disk), () => false);
    if (change !== undefined) fail("side-effect", `${expected}, but ${change}`);
  }

  #filesIfSound(): StoredFiles | undefined {
    try {
      return this.#layout.inspect(this.#disk);
    } catch (error) {
      if (error instanceof CaseFailure) return undefined;
      throw error;
    }
  }
}

/** Makes the call, and expects of it what a test would. */
function expectToGoAhead(fs: Subject, { operation, args }: Step, { files, open }: StateBeforeCall): void {
  const [name, to] = args as [string, string];
  const [fd, buffer, count] = args as [number, Uint8Array, number];
  const { file = name, position = 0 } = open.find((row) => row.fd === fd) ?? {};
  const old = files.get(file)?.data ?? new Uint8Array();
  switch (operation) {
    case "format":
      return fs.format();
    case "create":
      fs.create(name);
      return fs.expectFile(name, "");
    case "list":
      return fs.expectListing();
    case "rename":
      fs.rename(name, to);
      fs.expectFile(to, old);
      return fs.expectNoFile(name);
    case "remove":
      fs.remove(name);
      return fs.expectNoFile(name);
    case "copy":
      fs.copy(name, to);
      return fs.expectFile(to, old);
    case "open":
      return void fs.open(name);
    case "close":
      return fs.close(fd);
    case "read":
      return fs.expectRead(fd, old.slice(position).slice(0, count), buffer);
    case "write":
      fs.write(fd, buffer, count);
      return fs.expectFile(file, join(old.slice(0, position), buffer.slice(0, count), old.slice(position + count)));
  }
}
