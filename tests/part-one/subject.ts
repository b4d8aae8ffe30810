import { fail } from "../../engine/judge/case-failure.js";
import { requireBytesRead, requireFile, requireNoFile } from "../../engine/judge/compare-files.js";
import { bytes, type Data } from "../../engine/judge/data.js";
import type { Files } from "../../engine/judge/layout.js";
import { Mount } from "../../engine/judge/mount.js";
import { show } from "../../engine/judge/show.js";
import { addOperations, type Operations } from "./operations.js";

/** What `expectRead` fills its buffer with, and how much longer than the data it makes it. */
const UNTOUCHED = 0xee;
const SLACK = 3;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type */
export interface Subject extends Operations {}

/** The file system under test: the operations of operations.ts, and what a test can expect of it. */
export class Subject extends Mount {
  static {
    addOperations(this.prototype, (fs, operation, args) => fs.call(operation, args));
  }

  /** Writes the whole of `data`. */
  writeAll(fd: number, data: Data): void {
    this.write(fd, typeof data === "string" ? bytes(data) : data, data.length);
  }

  /** Reads as many bytes as `data` has, which must be those. Give a `buffer` to read into one of your own. */
  expectRead(fd: number, data: Data, buffer: Uint8Array = new Uint8Array(data.length + SLACK).fill(UNTOUCHED)): void {
    const expected = bytes(data);
    this.read(fd, buffer, expected.length);
    this.expect(() => {
      const { outcome } = this.lastChecked.step;
      if (outcome?.kind !== "returned") fail("needless-refusal", `expected read to give ${show(expected)}`);
      requireBytesRead(expected, buffer);
    });
  }

  /** The disk must have this file, with exactly this data. */
  expectFile(name: string, data: Data): void {
    this.expect(() => requireFile(this.files, name, bytes(data), this.previousFiles));
  }

  expectNoFile(name: string): void {
    this.expect(() => requireNoFile(this.files, name));
  }

  /** The disk must have these files and no other. */
  expectFiles(files: Files): void {
    for (const [name, data] of Object.entries(files)) this.expectFile(name, data);
    for (const name of this.files.keys()) if (!Object.hasOwn(files, name)) this.expectNoFile(name);
  }

  /** `list` must agree with the disk. */
  expectListing(): void {
    this.list();
    this.expectRulesKept();
  }
}
