// Wrappers that keep a solution correct, and change one thing that the rules leave free.
import type { Value } from "../../engine/host/protocol.js";
import { failureOf } from "../../engine/judge/case-failure.js";
import { TestDisk } from "../../engine/judge/test-disk.js";
import type { FreeChoice } from "../../engine/own-tests/targets.js";
import { FsError, type BaseFileSystem, type ErrorCode } from "../../skeleton/base/index.js";
import { flatLayout } from "../part-one/flat/flat-layout.js";
import { OPERATIONS, type OperationName } from "../part-one/operations.js";
import { Wrapper } from "./wrapper.js";

const NUMBERS = "which numbers open returns, or whether it hands out a closed one again";

class LowestDescriptor extends Wrapper {
  protected override chooseNumber(): number {
    return 0;
  }
}

class FreshDescriptors extends Wrapper {
  #opened = 0;

  protected override chooseNumber(): number {
    return 7001 + 3 * this.#opened++;
  }
}

class OtherListing extends Wrapper {
  override list(): string {
    const lines = this.inner.list().split("\n").reverse();
    return `\r\n${lines.map((line) => ` ${line.trim().replace(/\s+/, " \t")} `).join("\r\n")}`;
  }
}

/** Where several refusals apply, it gives a code that the wrapped file system does not. */
class OtherRefusal extends Wrapper {
  protected override passOn(operation: OperationName, args: Value[]): Value {
    try {
      return super.passOn(operation, args);
    } catch (error) {
      if (!(error instanceof FsError)) throw error;
      const codes = this.#codesDue(operation, args);
      const at = codes.indexOf(error.code);
      throw at === -1 ? error : new FsError(codes[(at + 1) % codes.length] as ErrorCode);
    }
  }

  /** A refusal changes nothing, so this can be asked afterwards. None is due on a disk that breaks the format. */
  #codesDue(operation: OperationName, args: Value[]): string[] {
    const { disk, descriptors } = this;
    const { refusals = [] } = OPERATIONS[operation];
    const codes = new Set<string>();
    failureOf(() => {
      const before = flatLayout.inspect(TestDisk.over(disk.bytes, { blockSize: disk.blockSize }));
      for (const { code, when } of refusals) if (when({ args, before, descriptors, disk })) codes.add(code);
    });
    return [...codes];
  }
}

/** Makes a second correct solution out of any first one. */
export class Contrary extends Wrapper {
  constructor(inner: BaseFileSystem) {
    super(new OtherRefusal(new OtherListing(new FreshDescriptors(inner))));
  }
}

export const FREE_CHOICES: readonly FreeChoice[] = [
  { assumption: NUMBERS, Wrapper: LowestDescriptor },
  { assumption: NUMBERS, Wrapper: FreshDescriptors },
  { assumption: "the order, blanks or line ends of a listing", Wrapper: OtherListing },
  { assumption: "which code a call gives when several refusals apply", Wrapper: OtherRefusal },
];
