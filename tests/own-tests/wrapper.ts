import type { Value } from "../../engine/host/protocol.js";
import { Descriptors } from "../../engine/judge/descriptors.js";
import type { BaseFileSystem, Disk } from "../../skeleton/base/index.js";
import { addOperations, OPERATIONS, type OperationName, type Operations } from "../part-one/operations.js";

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type */
export interface Wrapper extends Operations {}

/** Passes every call on to another file system. A subclass changes one thing, and so plants a bug in any solution. */
export class Wrapper {
  static {
    addOperations(this.prototype, (wrapper, operation, args) => wrapper.passOn(operation, args));
  }

  readonly disk: Disk;
  /** Those that this wrapper has handed out. */
  readonly descriptors = new Descriptors();
  protected readonly inner: BaseFileSystem;
  /** For each descriptor, the number that the wrapped file system gave it. */
  protected readonly innerNumbers = new Map<number, number>();

  constructor(inner: BaseFileSystem) {
    this.disk = inner.disk;
    this.inner = inner;
  }

  protected passOn(operation: OperationName, args: Value[]): Value {
    const { parameters, result: returns, track } = OPERATIONS[operation];
    const kinds = Object.values(parameters);
    const innerArgs = args.map((arg, index) =>
      kinds[index] === "descriptor" ? this.innerNumberOf(arg as number) : arg,
    );
    const returned = Reflect.apply(this.inner[operation], this.inner, innerArgs) as Value;
    const result = returns === "descriptor" ? this.#handOut(returned as number) : returned;
    track?.({ args, result, descriptors: this.descriptors });
    return result;
  }

  /** The number that a new descriptor gets, unless that one is open already. */
  protected chooseNumber(innerNumber: number): number {
    return innerNumber;
  }

  protected innerNumberOf(fd: number): number {
    return (this.descriptors.files.has(fd) ? this.innerNumbers.get(fd) : undefined) ?? -1;
  }

  protected descriptorsOf(name: string): number[] {
    return [...this.descriptors.files].filter(([, file]) => file === name).map(([fd]) => fd);
  }

  #handOut(innerNumber: number): number {
    const wanted = this.chooseNumber(innerNumber);
    const fd = this.descriptors.files.has(wanted) ? this.descriptors.unused() : wanted;
    this.innerNumbers.set(fd, innerNumber);
    return fd;
  }
}
