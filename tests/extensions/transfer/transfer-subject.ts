import { CaseFailure } from "../../../engine/judge/case-failure.js";
import { Subject } from "../../part-one/subject.js";

/** The file system under test, with transfers. Each is followed by a look at both the disk and the host. */
export class TransferSubject extends Subject {
  importFile(hostPath: string, name: string): void {
    this.call("importFile", [hostPath, name]);
  }

  exportFile(name: string, hostPath: string): void {
    this.call("exportFile", [name, hostPath]);
  }

  /** For a transfer while every descriptor is open, which may either refuse cleanly or go ahead. */
  expectDoneOrNoDescriptor(transfer: () => void): void {
    try {
      transfer();
    } catch (thrown) {
      const outcome = this.session.steps.at(-1)?.outcome;
      if (!(thrown instanceof CaseFailure) || outcome?.kind !== "refused" || outcome.code !== "EMFILE") throw thrown;
      if (this.lastChecked.failure) throw this.lastChecked.failure;
    }
  }

  /** `usage` must agree with the disk. */
  expectUsage(): void {
    this.call("usage", []);
    this.expectRulesKept();
  }
}
