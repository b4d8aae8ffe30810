// The list of part one's operations. Whatever else lists them is made from this one.
import type { Value } from "../../engine/host/protocol.js";
import { close } from "./operations/close.js";
import { copy } from "./operations/copy.js";
import { create } from "./operations/create.js";
import { format } from "./operations/format.js";
import { list } from "./operations/list.js";
import { open } from "./operations/open.js";
import { read } from "./operations/read.js";
import { remove } from "./operations/remove.js";
import { rename } from "./operations/rename.js";
import { write } from "./operations/write.js";
import { TYPES, type OperationRecord } from "./record.js";

/** In the order of the handout's tasks. */
export const OPERATIONS = { format, create, list, rename, remove, copy, open, close, read, write } satisfies Record<
  OperationName,
  OperationRecord
>;

/** The same as methods. It is written out because a subclass cannot override a method of a computed type. */
export interface Operations {
  format(): void;
  create(name: string): void;
  list(): string;
  rename(from: string, to: string): void;
  remove(name: string): void;
  copy(from: string, to: string): void;
  open(name: string): number;
  close(fd: number): void;
  read(fd: number, buffer: Uint8Array, count: number): number;
  write(fd: number, buffer: Uint8Array, count: number): number;
}

export type OperationName = keyof Operations;

export const RECORDS = Object.entries(OPERATIONS) as readonly (readonly [OperationName, OperationRecord])[];

/** Gives a class a method for each operation, which hands its name and its arguments to `call`. */
export function addOperations<Target>(
  prototype: Target,
  call: (target: Target, operation: OperationName, args: Value[]) => Value,
): void {
  for (const [name, { parameters, result }] of RECORDS) {
    const { length } = Object.keys(parameters);
    function method(this: Target, ...given: Value[]): Value {
      // `names.forEach(fs.create, fs)` passes more than the name.
      const returned = call(
        this,
        name,
        Array.from({ length }, (_, index) => given[index]),
      );
      return result && returned;
    }
    Object.defineProperty(prototype, name, { value: method, writable: true, configurable: true });
  }
}

/** Whether `name` is an operation, and `args` have the types that it declares. */
export function isOperation(name: string, args: readonly Value[]): boolean {
  const record = RECORDS.find(([known]) => known === name)?.[1];
  if (record === undefined) return false;
  const types = args.map((arg) => (arg instanceof Uint8Array ? "Uint8Array" : typeof arg));
  return (
    types.join() ===
    Object.values(record.parameters)
      .map((kind) => TYPES[kind])
      .join()
  );
}
