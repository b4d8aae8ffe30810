import { CaseFailure, fail } from "../../../engine/judge/case-failure.js";
import { findChange } from "../../../engine/judge/compare-files.js";
import { sameBytes } from "../../../engine/judge/data.js";
import type { StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import { countOf, show, showDifference } from "../../../engine/judge/show.js";
import { Subject } from "../../../engine/judge/subject.js";
import { inspectHost } from "./host-side.js";

/** The file system under test, with transfers. Each is followed by a look at both the disk and the host. */
export class TransferSubject extends Subject {
  #host: StoredFiles | undefined;

  importFile(hostPath: string, name: string): void {
    const source = this.#hostFiles.get(hostPath);
    this.call("importFile", [hostPath, name], [name]);
    requireCopy(source, this.files.get(name), `${show(name)} on the disk`);
    this.#requireHostAsItWas("expected importFile to leave the host alone");
  }

  exportFile(name: string, hostPath: string): void {
    const before = this.#hostFiles;
    this.call("exportFile", [name, hostPath]);
    this.#host = inspectHost(this.session);
    requireCopy(this.files.get(name), this.#host.get(hostPath), `${show(hostPath)} on the host`);
    const change = findChange(before, this.#host, (path) => path === hostPath);
    if (change === undefined) return;
    fail("side-effect", `expected exportFile to make one file, but on the host ${change}`, "is a temporary file left?");
  }

  /** A refusal must leave the host as it was, too. */
  override expectRefusal(codes: string | readonly string[], action: () => unknown): void {
    this.#host = this.#hostFiles;
    try {
      super.expectRefusal(codes, action);
    } catch (thrown) {
      if (thrown instanceof CaseFailure) thrown.hint = hintFor(thrown, [codes].flat()) ?? thrown.hint;
      throw thrown;
    }
    this.#requireHostAsItWas("expected a refusal to change nothing");
  }

  /** For a transfer while every descriptor is open, which may either refuse cleanly or go ahead. */
  expectDoneOrNoDescriptor(transfer: () => void): void {
    try {
      transfer();
    } catch (thrown) {
      const outcome = this.session.steps.at(-1)?.outcome;
      if (!(thrown instanceof CaseFailure) || outcome?.kind !== "refused" || outcome.code !== "EMFILE") throw thrown;
      const change = findChange(this.previousFiles ?? new Map(), this.files, () => false);
      const hint = "what is left of the new file when it cannot be opened?";
      if (change !== undefined) fail("side-effect", `expected a refusal to change nothing, but ${change}`, hint);
      this.#requireHostAsItWas("expected a refusal to change nothing");
    }
  }

  /** `usage` must agree with the disk. */
  expectUsage(): void {
    const { blockSize, entryCount } = this.disk;
    const due = { files: 0, dataBytes: 0, wastedBytes: 0, freeBytes: entryCount * blockSize };
    for (const { data } of this.files.values()) {
      due.files++;
      due.dataBytes += data.length;
      due.wastedBytes += blockSize - data.length;
      due.freeBytes -= blockSize;
    }
    const result = this.call("usage", []);
    const actual = Object(result) as Record<string, unknown>;
    if (Object.entries(due).every(([field, value]) => actual[field] === value)) return;
    const hint = "does each byte of each block count once, and does an empty file have a block?";
    fail("wrong-result", `expected usage to return ${show(due)}, but it returned ${show(result)}`, hint);
  }

  get #hostFiles(): StoredFiles {
    return (this.#host ??= inspectHost(this.session));
  }

  #requireHostAsItWas(expected: string): void {
    const change = findChange(this.#hostFiles, inspectHost(this.session), () => false);
    const hint = "do you remove a file that this call began, and never touch one that was there before?";
    if (change !== undefined) fail("side-effect", `${expected}, but on the host ${change}`, hint);
  }
}

function requireCopy(source: StoredFile | undefined, copy: StoredFile | undefined, where: string): void {
  if (source === undefined) throw new Error("a transfer that should go ahead needs a source");
  if (copy === undefined)
    fail("wrong-file", `expected a file ${where}, but there is none`, "is every file made, even an empty one?");
  if (sameBytes(source.data, copy.data)) return;
  const reason =
    source.data.length === copy.data.length
      ? `the data of ${where} is not as expected, ${showDifference(source.data, copy.data)}`
      : `expected ${where} to hold ${countOf(source.data.length, "byte")}, but it holds ${copy.data.length}`;
  fail(
    "wrong-file",
    reason,
    "do the file's bytes, all of them and no others, get there without being turned into text?",
  );
}

/** Part one's questions know of no host. */
function hintFor({ kind }: CaseFailure, codes: readonly string[]): string | undefined {
  if (kind === "crash") return "is every error of the host turned into an FsError?";
  if (kind === "side-effect") return "what is left of the new file when a later step fails?";
  if (!kind.endsWith("refusal") || codes[0] === "EINVAL") return undefined;
  if (codes[0] === "EFBIG") return "how many bytes does a block of this disk hold?";
  return "what can be wrong on each side, how would you notice, and which code does it get?";
}
