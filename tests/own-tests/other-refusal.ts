import { FsError, type ErrorCode } from "../../skeleton/base/index.js";
import type { Value } from "../../engine/host/protocol.js";
import { failureOf } from "../../engine/judge/case-failure.js";
import { flatLayout } from "../part-one/flat/flat-layout.js";
import { REFUSALS } from "../part-one/refusals.js";
import { TestDisk } from "../../engine/judge/test-disk.js";
import { Wrapper } from "./wrapper.js";

/** Where several refusals apply, it gives a code that the wrapped file system does not. */
export class OtherRefusal extends Wrapper {
  override create(name: string): void {
    this.#otherwise("create", [name], () => super.create(name));
  }
  override rename(from: string, to: string): void {
    this.#otherwise("rename", [from, to], () => super.rename(from, to));
  }
  override remove(name: string): void {
    this.#otherwise("remove", [name], () => super.remove(name));
  }
  override copy(from: string, to: string): void {
    this.#otherwise("copy", [from, to], () => super.copy(from, to));
  }
  override open(name: string): number {
    return this.#otherwise("open", [name], () => super.open(name));
  }
  override read(fd: number, buffer: Uint8Array, count: number): number {
    return this.#otherwise("read", [fd, buffer, count], () => super.read(fd, buffer, count));
  }
  override write(fd: number, buffer: Uint8Array, count: number): number {
    return this.#otherwise("write", [fd, buffer, count], () => super.write(fd, buffer, count));
  }

  #otherwise<Result>(operation: keyof typeof REFUSALS, args: Value[], call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      if (!(error instanceof FsError)) throw error;
      const codes = this.#codesDue(operation, args);
      const at = codes.indexOf(error.code);
      throw at === -1 ? error : new FsError(codes[(at + 1) % codes.length] as ErrorCode);
    }
  }

  /** A refusal changes nothing, so this can be asked afterwards. None is due on a disk that breaks the format. */
  #codesDue(operation: keyof typeof REFUSALS, args: Value[]): string[] {
    const { disk, streams } = this;
    const descriptors = {
      files: new Map([...streams].map(([fd, { name }]) => [fd, name])),
      positions: new Map([...streams].map(([fd, { position }]) => [fd, position])),
    };
    const codes = new Set<string>();
    failureOf(() => {
      const before = flatLayout.inspect(TestDisk.over(disk.bytes, { blockSize: disk.blockSize }));
      for (const { code, when } of REFUSALS[operation]) if (when({ args, before, descriptors, disk })) codes.add(code);
    });
    return [...codes];
  }
}
