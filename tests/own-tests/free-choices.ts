// Wrappers that keep a solution correct, and change one thing that the rules leave free.
import type { FreeChoice } from "../../engine/own-tests/targets.js";
import type { BaseFileSystem } from "../../skeleton/base/index.js";
import { OtherRefusal } from "./other-refusal.js";
import { Wrapper } from "./wrapper.js";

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
