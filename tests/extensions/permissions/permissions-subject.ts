import { Subject } from "../../part-one/subject.js";
import { requireFlags } from "./flags-layout.js";

/** The file system under test, with the operations that permissions add. No call but `setFlags` may change a flag. */
export class PermissionsSubject extends Subject {
  setFlags(name: string, flags: number): void {
    this.call("setFlags", [name, flags]);
  }

  /** `getFlags` must agree with the disk. */
  getFlags(name: string): void {
    this.call("getFlags", [name]);
    this.expectRulesKept();
  }

  /** The file's entry must hold these flags. */
  expectFlags(name: string, flags: number, hint?: string): void {
    this.expect(() => requireFlags(this.files, name, flags, hint));
  }

  /** `listAll` must show every file with its flags. */
  expectFullListing(): void {
    this.call("listAll", []);
    this.expectRulesKept();
  }
}
