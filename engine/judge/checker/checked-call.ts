import type { Value } from "../../host/protocol.js";
import type { Descriptors } from "../descriptors.js";
import type { StoredFiles } from "../layout.js";
import type { Session } from "../session.js";
import type { Step } from "../step.js";
import type { TestDisk } from "../test-disk.js";
import type { Call } from "./model.js";

type Watched = Pick<Call, "descriptors" | "disk" | "session"> & { readonly files: StoredFiles };

/** The one object that a model is given before a call and after it, so it can be the key of a WeakMap. */
export class CheckedCall implements Call {
  readonly operation: string;
  readonly before: StoredFiles;
  readonly descriptors: Descriptors;
  readonly disk: TestDisk;
  readonly session: Session;
  readonly argsAfter: readonly Value[];
  args: readonly Value[];
  step!: Step;
  result: Value;
  readonly #watched: Watched;

  constructor(watched: Watched, operation: string, args: readonly Value[], before: StoredFiles) {
    this.#watched = watched;
    this.operation = operation;
    this.args = this.argsAfter = args;
    this.before = before;
    this.descriptors = watched.descriptors;
    this.disk = watched.disk;
    this.session = watched.session;
  }

  get after(): StoredFiles {
    return this.#watched.files;
  }
}
