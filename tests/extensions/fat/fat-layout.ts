import { join, noise } from "../../../engine/judge/data.js";
import { directoryImage } from "../../part-one/flat/directory-image.js";
import { placeFiles, type PlacedFile } from "../../part-one/flat/place-files.js";
import type { Files, Layout, Placement, StoredFiles } from "../../../engine/judge/layout.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { checkTable, type ChainedFile } from "./check-table.js";
import { END, NO_START, SLOT_SIZE, tableBlocks } from "./fat-format.js";

/** The file that has all remaining blocks, where `onlyFreeBlocks` asks for one. */
export const BALLAST = "ballast";

/** A prime length, so that no two blocks of the ballast are alike. */
const LEFT_OVERS = noise(10_007, 99);

/** Blocks are counted from the first one after the table, so that a case fits every disk. -1 is the last block. */
export interface FatPlacement extends Omit<Placement, "junkAfterNames"> {
  /** The blocks of a file, in order. Any other file gets the lowest blocks that are left, backwards. */
  chains?: Readonly<Record<string, readonly number[]>>;
  /** Puts every block in some file, except these. `[]` leaves none free. */
  onlyFreeBlocks?: readonly number[];
}

type Planned = PlacedFile & { chain: number[] };

export const fatLayout: Layout<FatPlacement> = {
  prepare(disk, files, placement) {
    const planned = planFiles(disk, files, placement);
    const table = Buffer.alloc(SLOT_SIZE * disk.entryCount).fill(END, 0, SLOT_SIZE * tableBlocks(disk));
    // One large write is far cheaper than thousands of small ones.
    const image = placement.onlyFreeBlocks && new Uint8Array(disk.entryCount * disk.blockSize);
    for (const { chain, data } of planned) {
      chain.forEach((block, index) => {
        table.writeInt32LE(chain[index + 1] ?? END, SLOT_SIZE * block);
        const used = data.subarray(index * disk.blockSize, (index + 1) * disk.blockSize);
        const whole = used.length === disk.blockSize ? used : join(used, leftOvers(disk.blockSize - used.length));
        if (image) image.set(whole, block * disk.blockSize);
        else disk.write(disk.blockStart(block), whole);
      });
    }
    if (image) disk.write(disk.blockStart(0), image);
    // The zeros after the last slot look like free blocks to a search that goes too far.
    disk.write(disk.blockStart(0), join(table, new Uint8Array(tableBlocks(disk) * disk.blockSize - table.length)));
    const entries = planned.map(({ index, name, data, chain: [first] }) => {
      return { index, field: name, size: data.length, start: first === undefined ? NO_START : disk.blockStart(first) };
    });
    disk.write(0, directoryImage(disk, entries));
  },

  inspect: (disk) => readFiles(disk, checkTable(disk)),
};

export function readFiles(disk: TestDisk, chained: readonly ChainedFile[]): StoredFiles {
  const files = chained.map(({ name, size, chain }) => {
    const blocks = chain.map((block) => disk.read(disk.blockStart(block), disk.blockSize));
    return [name, { data: Buffer.concat(blocks, size) }] as const;
  });
  return new Map(files);
}

function planFiles(disk: TestDisk, files: Files, placement: FatPlacement): Planned[] {
  const reserved = tableBlocks(disk);
  const toBlock = (index: number): number => (index < 0 ? disk.entryCount : reserved) + index;
  const chains = new Map(Object.entries(placement.chains ?? {}).map(([name, chain]) => [name, chain.map(toBlock)]));
  const taken = new Set([...chains.values(), (placement.onlyFreeBlocks ?? []).map(toBlock)].flat());
  const left = [...Array<never>(disk.entryCount).keys()].filter((block) => block >= reserved && !taken.has(block));

  const wanted = placement.onlyFreeBlocks ? { ...files, [BALLAST]: "" } : files;
  return placeFiles(disk.entryCount, wanted, placement).map((file) => {
    const fillerSize = file.name === BALLAST ? left.length * disk.blockSize : 0;
    const data = Object.hasOwn(files, file.name) ? file.data : leftOvers(fillerSize);
    const needed = Math.ceil(data.length / disk.blockSize);
    const chain = chains.get(file.name) ?? left.splice(0, needed).reverse();
    if (chain.length !== needed) throw new RangeError(`"${file.name}" needs ${needed} blocks, not ${chain.length}`);
    return { ...file, data, chain };
  });
}

function leftOvers(length: number): Uint8Array {
  return Buffer.alloc(length, LEFT_OVERS);
}
