import type { TestDisk } from "../../../engine/judge/test-disk.js";

export const SLOT_SIZE = 4;
export const FREE = 0;
export const END = -1;
export const NO_START = 0;

/** T: how many blocks the table takes. */
export function tableBlocks({ entryCount, blockSize }: Pick<TestDisk, "entryCount" | "blockSize">): number {
  return Math.ceil((SLOT_SIZE * entryCount) / blockSize);
}

export function readSlots(disk: TestDisk): number[] {
  const table = Buffer.from(disk.read(disk.blockStart(0), SLOT_SIZE * disk.entryCount));
  const slots: number[] = [];
  for (let offset = 0; offset < table.length; offset += SLOT_SIZE) slots.push(table.readInt32LE(offset));
  return slots;
}

const BLOCKS_SHOWN = 8;

export function showBlocks(blocks: readonly number[], separator: string): string {
  return [...blocks.slice(0, BLOCKS_SHOWN), ...(blocks.length > BLOCKS_SHOWN ? ["…"] : [])].join(separator);
}

export function countFree(disk: TestDisk): number {
  return readSlots(disk).filter((slot) => slot === FREE).length;
}
