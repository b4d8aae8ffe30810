// What read and write have in common.
import { fail } from "../../engine/judge/case-failure.js";
import type { Call, Check } from "../../engine/judge/checker/model.js";
import { show } from "../../engine/judge/show.js";
import type { FinishedCall, Situation } from "./record.js";

/** A read or a write, with the descriptor's file as it was before. */
export interface Transfer {
  name: string;
  old: Uint8Array;
  position: number;
  count: number;
  buffer: Uint8Array;
  bufferAfter: Uint8Array;
}

export function transferOf({ args, argsAfter, before, descriptors }: Call): Transfer {
  const [fd, buffer, count] = args as [number, Uint8Array, number];
  const name = descriptors.files.get(fd) ?? "";
  const [old = new Uint8Array(), position = 0] = [before.get(name)?.data, descriptors.positions.get(fd)];
  return { name, old, position, count, buffer, bufferAfter: argsAfter[1] as Uint8Array };
}

export const endOf = ({ args, descriptors }: Situation): number =>
  (descriptors.positions.get(args[0] as number) ?? NaN) + Number(args[2]);
export const sizeOf = ({ args, descriptors, before }: Situation): number =>
  before.get(descriptors.files.get(args[0] as number) ?? "")?.data.length ?? NaN;

export const RETURNS_COUNT: Check<"T2"> = {
  rule: "T2",
  comesLast: true,
  run({ operation, args: [, , count], result }) {
    if (result !== count)
      fail("wrong-result", `expected ${operation} to return ${show(count)}, but it returned ${show(result)}`);
  },
};

export function advance({ args, descriptors: { positions } }: FinishedCall): void {
  const position = positions.get(args[0] as number);
  if (position !== undefined) positions.set(args[0] as number, position + Number(args[2]));
}
