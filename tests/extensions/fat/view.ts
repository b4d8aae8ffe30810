import { readEntries, type UsedEntry } from "../../part-one/flat/read-entries.js";
import { countOf } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, type Panel, type PanelRow, type View } from "../../../engine/view.js";
import { END, FREE, NO_START, readSlots, showBlocks, tableBlocks } from "./fat-format.js";

const TABLE = "(table)";
/** A larger table is shown without the slots that say nothing. */
const MOST_SLOTS_IN_FULL = 16;

export const VIEW: View = {
  commands: { freeBlocks: { usage: "", summary: "show how many blocks your code says are free" } },
  panels: {
    fat: { title: "Allocation table", summary: "show the table's slots", draw: ofDisk(drawTable) },
    chains: { title: "Chains", summary: "show each file's blocks, in order", draw: ofDisk(drawChains) },
  },
  owners,
};

function owners(disk: TestDisk): [number, string][] {
  const slots = readSlots(disk);
  return [
    ...Array.from({ length: tableBlocks(disk) }, (_, block): [number, string] => [block, TABLE]),
    ...readEntries(disk).flatMap((entry) =>
      followChain(disk, entry, slots).blocks.map((block): [number, string] => [block, entry.name]),
    ),
  ];
}

function drawTable(disk: TestDisk): Panel {
  const slots = readSlots(disk);
  const names = slots.map((): string[] => []);
  for (const [block, owner] of owners(disk)) names[block]?.push(owner);
  const rows = slots.flatMap((slot, block): PanelRow[] => {
    const own = names[block] ?? [];
    const problem = problemOfSlot(slot, own);
    if (slots.length > MOST_SLOTS_IN_FULL && !problem && (slot === FREE || own[0] === TABLE)) return [];
    return [{ cells: [block, slot === FREE ? "FREE" : slot === END ? "END" : `→ ${slot}`, own.join(", ")], problem }];
  });
  const free = slots.filter((slot) => slot === FREE).length;
  return { remark: `${free} of ${countOf(slots.length, "block")} free`, columns: ["block", "slot", "owner"], rows };
}

function problemOfSlot(slot: number, owners: readonly string[]): string | undefined {
  if (owners.length > 1) return "it has more than one owner";
  if (owners[0] === TABLE) return slot === END ? undefined : "the table's own slots must hold END";
  if (owners.length === 0) return slot === FREE ? undefined : "it is neither free nor in a file";
  return slot === FREE ? "it is in a file, but marked free" : undefined;
}

function drawChains(disk: TestDisk): Panel {
  const slots = readSlots(disk);
  const rows = readEntries(disk).map((entry) => {
    const { blocks, problem } = followChain(disk, entry, slots);
    const needed = Math.ceil(entry.size / disk.blockSize);
    const wrongLength = blocks.length === needed ? undefined : `its size takes ${countOf(needed, "block")}`;
    const cells = [entry.name, entry.size, blocks.length, showBlocks(blocks, " → ") || "none"];
    return { cells, problem: problem ?? wrongLength };
  });
  return { remark: countOf(rows.length, "file"), columns: ["file", "size", "blocks", "chain"], rows };
}

/** Goes as far as the chain makes sense: a broken one is what a student most needs to see. */
function followChain(disk: TestDisk, { start }: UsedEntry, slots: number[]): { blocks: number[]; problem?: string } {
  const seen = new Set<number>();
  const ending = (problem?: string): ReturnType<typeof followChain> => ({ blocks: [...seen], problem });
  if (start === NO_START) return ending();
  let block = (start - disk.blockStart(0)) / disk.blockSize;
  if (slots[block] === undefined) return ending(`no block begins at its start, ${start}`);
  while (block !== END) {
    const slot = slots[block];
    if (slot === undefined) return ending(`it leads to ${block}, which is no block`);
    if (seen.has(block)) return ending(`it loops back to block ${block}`);
    seen.add(block);
    if (slot === FREE) return ending(`block ${block} is marked free`);
    block = slot;
  }
  return ending();
}
