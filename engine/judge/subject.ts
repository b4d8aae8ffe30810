import { fail } from "./case-failure.js";
import { checkListing } from "./check-listing.js";
import { bytes, sameBytes, type Data } from "./data.js";
import { hintForFile, hintForRead } from "./data-hints.js";
import type { Files } from "./layout.js";
import { Mount } from "./mount.js";
import { countOf, show, showDifference } from "./show.js";

/** What `expectRead` fills its buffer with, and how much longer than the data it makes it. */
const UNTOUCHED = 0xee;
const SLACK = 3;

/** The file system under test: the ten operations, and what a test can expect of it. */
export class Subject extends Mount {
  format(): void {
    this.call("format", [], () => true);
    this.descriptors.files.clear();
    const [left] = this.files.keys();
    if (left === undefined) return;
    const reason = `expected every entry to be free, but ${countOf(this.files.size, "file")} remained: ${show(left)}`;
    fail("wrong-file", reason + (this.files.size > 1 ? ", …" : ""), "do you free every entry, from first to last?");
  }

  create(name: string): void {
    this.call("create", [name], [name]);
  }

  list(): string {
    const listing = this.call("list", []);
    if (typeof listing === "string") return listing;
    const hint = listing === undefined ? "do you return the listing, or only print it?" : undefined;
    return fail("wrong-result", `expected list to return a string, but it returned ${show(listing)}`, hint);
  }

  rename(from: string, to: string): void {
    this.call("rename", [from, to], [from, to]);
    this.descriptors.moveFiles((name) => (name === from ? to : name));
  }

  remove(name: string): void {
    this.call("remove", [name], [name]);
  }

  copy(from: string, to: string): void {
    this.call("copy", [from, to], [to]);
  }

  open(name: string): number {
    const fd = this.descriptors.add(this.call("open", [name]), name);
    const step = this.session.steps.at(-1);
    if (step) step.result = this.descriptors.variable(fd);
    return fd;
  }

  close(fd: number): void {
    this.call("close", [fd]);
    this.descriptors.files.delete(fd);
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const rest = bytes(buffer.subarray(count));
    this.#requireCount("read", this.call("read", [fd, buffer, count]), count);
    if (sameBytes(rest, buffer.subarray(count))) return count;
    const reason = `expected the buffer to stay as it was after its first ${countOf(count, "byte")}, but it changed`;
    return fail("wrong-buffer", reason, "how many bytes was read asked for?");
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const original = bytes(buffer);
    this.#requireCount("write", this.call("write", [fd, buffer, count], [this.descriptors.files.get(fd)]), count);
    if (sameBytes(original, buffer)) return count;
    const reason = `expected write to leave the buffer alone, but it changed ${showDifference(original, buffer)}`;
    return fail("wrong-buffer", reason, "which way do the bytes go?");
  }

  /** Writes the whole of `data`. */
  writeAll(fd: number, data: Data): void {
    this.write(fd, typeof data === "string" ? bytes(data) : data, data.length);
  }

  /** Reads as many bytes as `data` has, which must be those. Give a `buffer` to read into one of your own. */
  expectRead(fd: number, data: Data, buffer: Uint8Array = new Uint8Array(data.length + SLACK).fill(UNTOUCHED)): void {
    const [expected, before] = [bytes(data), bytes(buffer)];
    this.read(fd, buffer, expected.length);
    const actual = buffer.subarray(0, expected.length);
    if (sameBytes(expected, actual)) return;
    const hint = sameBytes(before, buffer)
      ? "do the bytes end up in the caller's own buffer?"
      : hintForRead(this.files.get(this.descriptors.files.get(fd) ?? "")?.data, expected, actual);
    fail("wrong-buffer", `read gave other bytes than expected, ${showDifference(expected, actual)}`, hint);
  }

  /** The disk must have this file, with exactly this data. */
  expectFile(name: string, data: Data): void {
    const [expected, actual, before] = [bytes(data), this.files.get(name)?.data, this.previousFiles?.get(name)?.data];
    if (actual === undefined) {
      const hint = "is the name written to the disk, whole and exactly as it was given?";
      fail("wrong-file", `expected a file ${show(name)} on the disk, but there is none`, hint);
    }
    if (sameBytes(expected, actual)) return;
    const verb = before?.length === expected.length ? "stay" : "be";
    const reason =
      expected.length === actual.length
        ? `the data of ${show(name)} is not as expected, ${showDifference(expected, actual)}`
        : `expected the size of ${show(name)} to ${verb} ${expected.length}, but it is ${actual.length}`;
    fail("wrong-file", reason, hintForFile(this.session.steps.at(-1), { before, expected, actual }));
  }

  expectNoFile(name: string): void {
    if (this.files.has(name)) fail("wrong-file", `expected no file ${show(name)} on the disk, but there is one`);
  }

  /** The disk must have these files and no other. */
  expectFiles(files: Files): void {
    for (const [name, data] of Object.entries(files)) this.expectFile(name, data);
    for (const name of this.files.keys()) if (!Object.hasOwn(files, name)) this.expectNoFile(name);
  }

  /** `list` must agree with the disk. */
  expectListing(): void {
    checkListing(this.list(), new Map([...this.files].map(([name, { data }]) => [name, data.length])));
  }

  #requireCount(operation: string, result: unknown, count: number): void {
    if (result === count) return;
    const reason = `expected ${operation} to return ${count}, but it returned ${show(result)}`;
    fail("wrong-result", reason, "what does a transfer that went ahead return?");
  }
}
