import { breaks } from "../../../engine/judge/case-failure.js";
import { blockOf, readEntries, type UsedEntry } from "../../part-one/flat/read-entries.js";
import { countOf, show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { END, FREE, NO_START, readSlots, showBlocks, tableBlocks } from "./fat-format.js";

export interface ChainedFile extends UsedEntry {
  chain: number[];
}

/** What can be wrong with a table. Each is the topic of its failure. */
export type Flaw = "table" | "start" | "no block" | "loop" | "shared" | "no end" | "freed" | "length" | "leak";

/** Every file with its blocks. Fails the case, naming the block, if the table breaks a rule. */
export function checkTable(disk: TestDisk, { mayWaste = false } = {}): ChainedFile[] {
  const entries = readEntries(disk);
  const slots = readSlots(disk);
  const reserved = tableBlocks(disk);
  const unmarked = slots.slice(0, reserved).findIndex((slot) => slot !== END);
  if (unmarked !== -1) {
    const reason = `block ${unmarked} holds the table, so its slot must be END, but it is ${slots[unmarked]}`;
    flawed("table", reason);
  }

  const owners = new Map<number, string>();
  const files = entries.map((entry) => ({ ...entry, chain: claimBlocks(disk, entry, slots, owners) }));
  const short = files.find((file) => file.chain.length < blocksFor(disk, file));
  if (short) flawed("length", describeLength(disk, short));
  if (mayWaste) return files;

  const long = files.find((file) => file.chain.length > blocksFor(disk, file));
  if (long) breaks({ rule: "FA5", topic: "length" }, "broken-disk", describeLength(disk, long));
  const leaked = [...slots.keys()].filter((block) => block >= reserved && slots[block] !== FREE && !owners.has(block));
  if (leaked.length === 0) return files;
  const reason = `${countOf(leaked.length, "block")} leaked, neither free nor in a file: number ${showBlocks(leaked, ", ")}`;
  return breaks({ rule: "FA5", topic: "leak" }, "broken-disk", reason);
}

function claimBlocks(disk: TestDisk, entry: UsedEntry, slots: number[], owners: Map<number, string>): number[] {
  const { name, size, start } = entry;
  if (size === 0 && start === NO_START) return [];
  if (size === 0) {
    const reason = `${show(name)} is empty, so its start must be ${NO_START}, but it is ${start}`;
    flawed("start", reason);
  }

  const chain: number[] = [];
  const broken: (flaw: Flaw, what: string) => never = (flaw, what) =>
    flawed(flaw, `the chain of ${show(name)} (${showBlocks(chain, " → ")}) ${what}`);
  for (let block = blockOf(disk, entry); block !== END; block = slots[block] ?? END) {
    chain.push(block);
    const owner = owners.get(block);
    if (block < 0 || block >= slots.length) broken("no block", `leads to ${block}, which is no block`);
    if (block < tableBlocks(disk)) broken("table", `has block ${block}, which holds the table`);
    if (owner === name) broken("loop", `loops back to block ${block}`);
    if (owner !== undefined) broken("shared", `shares block ${block} with ${show(owner)}`);
    if (slots[block] === FREE) {
      const isLast = chain.length * disk.blockSize >= size;
      broken(isLast ? "no end" : "freed", `has block ${block}, which is marked free`);
    }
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

function flawed(topic: Flaw, reason: string): never {
  return breaks({ topic }, "broken-disk", reason);
}
