import { fail } from "../../../engine/judge/case-failure.js";
import { checkListing } from "../../../engine/judge/check-listing.js";
import { show } from "../../../engine/judge/show.js";
import { Subject } from "../../../engine/judge/subject.js";
import { LETTERS } from "./flags-layout.js";

/** The file system under test, with the operations that permissions add. No call but `setFlags` may change a flag. */
export class PermissionsSubject extends Subject {
  setFlags(name: string, flags: number): void {
    const data = this.files.get(name)?.data ?? "";
    this.call("setFlags", [name, flags], [name]);
    this.expectFile(name, data);
    this.expectFlags(name, flags, "are the old flags replaced, in the right byte of the file's entry?");
  }

  /** `getFlags` must agree with the disk. */
  getFlags(name: string): void {
    const [actual, expected] = [this.call("getFlags", [name]), this.#flagsOf(name)];
    if (actual === expected) return;
    const reason = `expected getFlags to return ${expected}, but it returned ${show(actual)}`;
    fail("wrong-result", reason, "do the flags come from the right byte of the file's entry on the disk?");
  }

  override create(name: string): void {
    super.create(name);
    this.expectFlags(name, 0, "what is left in the flags byte of an entry that was free?");
  }

  override rename(from: string, to: string): void {
    const flags = this.#flagsOf(from);
    super.rename(from, to);
    this.expectFlags(to, flags, "which bytes does writing a name overwrite?");
  }

  override copy(from: string, to: string): void {
    super.copy(from, to);
    this.expectFlags(to, this.#flagsOf(from), "which flags does a copy get?");
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    const name = this.descriptors.files.get(fd) ?? "";
    const flags = this.#flagsOf(name);
    super.write(fd, buffer, count);
    this.expectFlags(name, flags, "does a write store more of the entry than its size?");
    return count;
  }

  /** The file's entry must hold these flags. */
  expectFlags(name: string, flags: number, hint?: string): void {
    const actual = this.files.get(name)?.attributes;
    if (actual === undefined) fail("wrong-file", `expected a file ${show(name)} on the disk, but there is none`);
    if (actual === LETTERS[flags]) return;
    fail("wrong-file", `expected the flags of ${show(name)} to be ${LETTERS[flags]}, but they are ${actual}`, hint);
  }

  /** `list` must show the files that are not hidden. */
  override expectListing(): void {
    const shown = [...this.files].filter(([, { attributes }]) => !attributes?.includes("h"));
    checkListing(this.list(), new Map(shown.map(([name, { data }]) => [name, data.length])));
  }

  /** `listAll` must show every file with its flags. */
  expectFullListing(): void {
    const listing = this.call("listAll", []);
    if (typeof listing !== "string") {
      fail("wrong-result", `expected listAll to return a string, but it returned ${show(listing)}`);
    }
    const due = new Set([...this.files].map(([name, file]) => `${name} ${file.data.length} ${file.attributes}`));
    for (const line of listing.split("\n").filter((text) => text.trim() !== "")) {
      const words = line.trim().split(/[ \t]+/);
      if (due.delete(words.join(" ").replace(/ 0+(?=\d)/, " "))) continue;
      const reason = `expected one line for each file, with its size and flags, but listAll has ${show(line)}`;
      fail("wrong-result", reason, "is each line a name, a size, and three characters in the order of the flags?");
    }
    const [missing] = due;
    if (missing === undefined) return;
    fail(
      "wrong-result",
      `expected listAll to have the line ${show(missing)}`,
      "does it show every file, hidden or not?",
    );
  }

  #flagsOf(name: string): number {
    return LETTERS.indexOf(this.files.get(name)?.attributes ?? "");
  }
}
