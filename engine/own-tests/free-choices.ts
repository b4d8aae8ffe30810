// Wrappers that keep a solution correct, and change one thing that the rules leave free.
import { FsError, type BaseFileSystem } from "../../skeleton/base/index.js";
import { isOdd } from "../judge/part-one/refusals.js";
import { Wrapper, type WrapperClass } from "./wrapper.js";

export interface FreeChoice {
  /** What a case assumes if it fails only under this wrapper. */
  assumption: string;
  Wrapper: WrapperClass;
}

const NUMBERS = "which numbers open returns, or whether it hands out a closed one again";

class LowestDescriptor extends Wrapper {
  override open(name: string): number {
    return this.addStream(name, this.inner.open(name), 0);
  }
}

class FreshDescriptors extends Wrapper {
  #opened = 0;

  override open(name: string): number {
    return this.addStream(name, this.inner.open(name), 7001 + 3 * this.#opened++);
  }
}

class OtherListing extends Wrapper {
  override list(): string {
    const lines = this.inner.list().split("\n").reverse();
    return `\r\n${lines.map((line) => ` ${line.trim().replace(/\s+/, " \t")} `).join("\r\n")}`;
  }
}

/** Looks up a name that is not valid with the code that the wrapped file system does not use. */
class OtherLookUp extends Wrapper {
  override open(name: string): number {
    return withOtherCode(name, () => super.open(name));
  }
  override remove(name: string): void {
    withOtherCode(name, () => super.remove(name));
  }
  override rename(from: string, to: string): void {
    withOtherCode(from, () => super.rename(from, to));
  }
  override copy(from: string, to: string): void {
    withOtherCode(from, () => super.copy(from, to));
  }
}

function withOtherCode<Result>(name: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (!isOdd(name) || !(error instanceof FsError)) throw error;
    throw new FsError(error.code === "ENOENT" ? "EINVAL" : "ENOENT");
  }
}

/** Makes a second correct solution out of any first one. */
export class Contrary extends Wrapper {
  constructor(inner: BaseFileSystem) {
    super(new OtherLookUp(new OtherListing(new FreshDescriptors(inner))));
  }
}

export const FREE_CHOICES: readonly FreeChoice[] = [
  { assumption: NUMBERS, Wrapper: LowestDescriptor },
  { assumption: NUMBERS, Wrapper: FreshDescriptors },
  { assumption: "the order, blanks or line ends of a listing", Wrapper: OtherListing },
  { assumption: "which of ENOENT and EINVAL a look-up gives for a name that is not valid", Wrapper: OtherLookUp },
];
