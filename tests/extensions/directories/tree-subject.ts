import { Subject } from "../../part-one/subject.js";

/** The file system under test, with paths. In `files` a directory's path ends in "/". The model checks each change. */
export class TreeSubject extends Subject {
  mkdir(path: string): void {
    this.call("mkdir", [path]);
  }

  rmdir(path: string): void {
    this.call("rmdir", [path]);
  }

  override list(path?: string): string {
    return this.call("list", path === undefined ? [] : [path]) as string;
  }

  /** `list` must agree with the disk. Without a path it is called without one. */
  override expectListing(path?: string): void {
    this.list(path);
    this.expectRulesKept();
  }
}
