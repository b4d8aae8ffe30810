import { CaseFailure } from "../../../engine/judge/case-failure.js";
import {
  badStart,
  blockStartingAt,
  readEntries,
  stopAtFirst,
  type UsedEntry,
} from "../../part-one/flat/read-entries.js";
import { countOf, show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { END, FREE, NO_START, readSlots, showBlocks, tableBlocks } from "./fat-format.js";

export interface ChainedFile extends UsedEntry {
  chain: number[];
}

/** What can be wrong with a table. Each is the topic of its failure. */
export type Flaw = "table" | "start" | "no block" | "loop" | "shared" | "no end" | "freed" | "length" | "leak";

/** Hears of one flaw, and of the file and the slots that it is about. */
export type OnFlaw = (failure: CaseFailure, where: { file?: string; slots?: number[] }) => void;

/**
 * Every file with its blocks. Fails the case, naming the block, if the table breaks a rule. Given an `onFlaw` that
 * returns, it finds every flaw, and a broken chain goes as far as it makes sense.
 */
export function checkTable(
  disk: TestDisk,
  { mayWaste = false, onFlaw = stopAtFirst }: { mayWaste?: boolean; onFlaw?: OnFlaw } = {},
): ChainedFile[] {
  const entries = readEntries(disk);
  const slots = readSlots(disk);
  const reserved = tableBlocks(disk);
  for (const [block, slot] of slots.slice(0, reserved).entries()) {
    if (slot === END) continue;
    const reason = `block ${block} holds the table, so its slot must be END, but it is ${slot}`;
    onFlaw(flaw("table", reason), { slots: [block] });
  }

  const owners = new Map<number, string>();
  const files = entries.map((entry) => ({ ...entry, chain: claimBlocks(disk, entry, slots, owners, onFlaw) }));
  for (const file of files.filter((file) => file.chain.length < blocksFor(disk, file))) {
    onFlaw(flaw("length", describeLength(disk, file)), { file: file.name });
  }
  if (mayWaste) return files;

  for (const file of files.filter((file) => file.chain.length > blocksFor(disk, file))) {
    onFlaw(flaw("length", describeLength(disk, file)).about({ rule: "FA5" }), { file: file.name });
  }
  const leaked = [...slots.keys()].filter((block) => block >= reserved && slots[block] !== FREE && !owners.has(block));
  if (leaked.length > 0) {
    const reason = `${countOf(leaked.length, "block")} leaked, neither free nor in a file: number ${showBlocks(leaked, ", ")}`;
    onFlaw(flaw("leak", reason).about({ rule: "FA5" }), { slots: leaked });
  }
  return files;
}

function claimBlocks(
  disk: TestDisk,
  entry: UsedEntry,
  slots: number[],
  owners: Map<number, string>,
  onFlaw: OnFlaw,
): number[] {
  const { name, size, start } = entry;
  if (size === 0 && start === NO_START) return [];
  if (size === 0) {
    onFlaw(flaw("start", `${show(name)} is empty, so its start must be ${NO_START}, but it is ${start}`), {
      file: name,
    });
  }
  const first = blockStartingAt(disk, start);
  if (first === undefined) onFlaw(badStart(disk, entry), { file: name });

  const chain: number[] = [];
  let block = first ?? END;
  const broken = (topic: Flaw, what: string, badSlots: number[] = []): number[] => {
    const reason = `the chain of ${show(name)} (${showBlocks([...chain, block], " → ")}) ${what}`;
    onFlaw(flaw(topic, reason), { file: name, slots: badSlots });
    return [...chain, ...badSlots];
  };
  for (; block !== END; block = slots[block] ?? END) {
    const owner = owners.get(block);
    if (block < 0 || block >= slots.length) return broken("no block", `leads to ${block}, which is no block`);
    if (block < tableBlocks(disk)) return broken("table", `has block ${block}, which holds the table`, [block]);
    if (owner === name) return broken("loop", `loops back to block ${block}`);
    if (owner !== undefined) return broken("shared", `shares block ${block} with ${show(owner)}`, [block]);
    if (slots[block] === FREE) {
      const isLast = (chain.length + 1) * disk.blockSize >= size;
      return broken(isLast ? "no end" : "freed", `has block ${block}, which is marked free`, [block]);
    }
    chain.push(block);
    owners.set(block, name);
  }
  return chain;
}

function blocksFor({ blockSize }: TestDisk, { size }: ChainedFile): number {
  return Math.ceil(size / blockSize);
}

function describeLength(disk: TestDisk, file: ChainedFile): string {
  const { name, size, chain } = file;
  return (
    `${show(name)} has ${countOf(size, "byte")}, which take ${countOf(blocksFor(disk, file), "block")}, ` +
    `but its chain has ${chain.length} (${showBlocks(chain, " → ")})`
  );
}

function flaw(topic: Flaw, reason: string): CaseFailure {
  return new CaseFailure("broken-disk", reason).about({ topic });
}
