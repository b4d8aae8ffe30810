import { CaseFailure, fail } from "../../../engine/judge/case-failure.js";
import { checkListing } from "../../../engine/judge/check-listing.js";
import { show } from "../../../engine/judge/show.js";
import { Subject } from "../../../engine/judge/subject.js";
import { asDirectory, lastNameOf, parentOf } from "./tree-format.js";

/** What to ask when a refusal with this code was due. Part one's questions are about a flat disk. */
const MISSED_REFUSALS: Readonly<Record<string, string>> = {
  EEXIST: "do you look through every record of the parent for the name, whether a file or a directory has it?",
  EINVAL: "is the whole path well formed, and is this something that the operation may be asked to do?",
  EISDIR: "which type of inode does this operation work on?",
  ENOENT: "does every name on the way exist, exactly as it is written, in the directory before it?",
  ENOSPC: "does this need a free inode, a free record in the parent, or both?",
  ENOTDIR: "do you check an inode's type before you read its block as records?",
  ENOTEMPTY: "do you look at every record of the directory, for files and for directories?",
};

/** The file system under test, with paths. In `files` a directory's path ends in "/". Each change checks its result. */
export class TreeSubject extends Subject {
  mkdir(path: string): void {
    this.call("mkdir", [path], [asDirectory(path)]);
    this.#expectThere(asDirectory(path));
  }

  override create(path: string): void {
    super.create(path);
    this.expectFile(path, "");
  }

  rmdir(path: string): void {
    this.call("rmdir", [path], [asDirectory(path)]);
    this.expectNoFile(asDirectory(path));
  }

  override remove(path: string): void {
    super.remove(path);
    this.expectNoFile(path);
  }

  override copy(from: string, to: string): void {
    super.copy(from, to);
    this.expectFile(to, this.files.get(from)?.data ?? "");
  }

  override rename(from: string, to: string): void {
    const moves = (path: string): boolean => asDirectory(path).startsWith(`${from}/`);
    const newPath = (path: string): string => (moves(path) ? to + path.slice(from.length) : path);
    const moved = [...this.files].filter(([path]) => moves(path));
    this.call(
      "rename",
      [from, to],
      moved.flatMap(([path]) => [path, newPath(path)]),
    );
    for (const [path, { data }] of moved) {
      this.#expectThere(newPath(path));
      this.expectFile(newPath(path), data);
      this.expectNoFile(path);
    }
    this.descriptors.moveFiles(newPath);
  }

  override list(path?: string): string {
    const listing = this.call("list", path === undefined ? [] : [path]);
    if (typeof listing === "string") return listing;
    return fail("wrong-result", `expected list to return a string, but it returned ${show(listing)}`);
  }

  /** `list` must agree with the disk. Without a path it is called without one. */
  override expectListing(path?: string): void {
    const inside = (directory: string): string[] => [...this.files.keys()].filter((one) => parentOf(one) === directory);
    const sizeOf = (one: string): number =>
      (one.endsWith("/") ? inside(one) : (this.files.get(one)?.data ?? [])).length;
    const due = new Map(inside(asDirectory(path ?? "/")).map((one) => [lastNameOf(one), sizeOf(one)]));
    const listing = this.list(path);
    reword("is there a line for each record in use, and is a directory's line written as a directory's?", () =>
      checkListing(listing, due),
    );
  }

  override expectRefusal(codes: string | readonly string[], action: () => unknown): void {
    reword(MISSED_REFUSALS[[codes].flat()[0] ?? ""], () => super.expectRefusal(codes, action));
  }

  #expectThere(path: string): void {
    if (this.files.has(path)) return;
    fail("wrong-file", `expected ${show(path)} on the disk, but it is not there`, "which directory gets the record?");
  }
}

/** Replaces the hint of a wrong answer. A broken disk keeps the checker's own. */
function reword(hint: string | undefined, check: () => void): void {
  try {
    check();
  } catch (thrown) {
    if (thrown instanceof CaseFailure && /refusal|result/.test(thrown.kind)) thrown.hint = hint ?? thrown.hint;
    throw thrown;
  }
}
