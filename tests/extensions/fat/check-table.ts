import { fail } from "../../../engine/judge/case-failure.js";
import { blockOf, readEntries, type UsedEntry } from "../../../engine/judge/flat/read-entries.js";
import { countOf, show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { END, FREE, NO_START, readSlots, showBlocks, tableBlocks } from "./fat-format.js";

export interface ChainedFile extends UsedEntry {
  chain: number[];
}

/** Every file with its blocks. Fails the case, naming the block, if the table breaks a rule. */
export function checkTable(disk: TestDisk): ChainedFile[] {
  const entries = readEntries(disk);
  const slots = readSlots(disk);
  const reserved = tableBlocks(disk);
  const unmarked = slots.slice(0, reserved).findIndex((slot) => slot !== END);
  if (unmarked !== -1) {
    const reason = `block ${unmarked} holds the table, so its slot must be END, but it is ${slots[unmarked]}`;
    fail("broken-disk", reason, "how many blocks does the table take, and what keeps files out of them?");
  }

  const owners = new Map<number, string>();
  const files = entries.map((entry) => ({ ...entry, chain: claimBlocks(disk, entry, slots, owners) }));
  for (const file of files) requireFittingLength(disk, file);

  const leaked = [...slots.keys()].filter((block) => block >= reserved && slots[block] !== FREE && !owners.has(block));
  if (leaked.length === 0) return files;
  const reason = `${countOf(leaked.length, "block")} leaked, neither free nor in a file: ${showBlocks(leaked, ", ")}`;
  return fail("broken-disk", reason, "does every block that no file has end up marked free, also after a refusal?");
}

function claimBlocks(disk: TestDisk, entry: UsedEntry, slots: number[], owners: Map<number, string>): number[] {
  const { name, size, start } = entry;
  if (size === 0 && start === NO_START) return [];
  if (size === 0) {
    const reason = `${show(name)} is empty, so its start must be ${NO_START}, but it is ${start}`;
    fail("broken-disk", reason, "how many blocks does an empty file have, and what does its start say?");
  }

  const chain: number[] = [];
  const broken: (what: string, hint: string) => never = (what, hint) =>
    fail("broken-disk", `the chain of ${show(name)} (${showBlocks(chain, " → ")}) ${what}`, hint);
  for (let block = blockOf(disk, entry); block !== END; block = slots[block] ?? END) {
    chain.push(block);
    const owner = owners.get(block);
    if (block < 0 || block >= slots.length) {
      broken(`leads to ${block}, which is no block`, "is a slot a signed, little-endian block number, or an offset?");
    }
    if (block < tableBlocks(disk)) broken(`has block ${block}, which holds the table`, "which blocks may files have?");
    if (owner === name) broken(`loops back to block ${block}`, "can your search find the same free block twice?");
    if (owner !== undefined) {
      broken(`shares block ${block} with ${show(owner)}`, "does each file get blocks that no other file has?");
    }
    if (slots[block] === FREE) {
      broken(`has block ${block}, which is marked free`, "what does the slot of a file's last block hold?");
    }
    owners.set(block, name);
  }
  return chain;
}

function requireFittingLength(disk: TestDisk, { name, size, chain }: ChainedFile): void {
  const needed = Math.ceil(size / disk.blockSize);
  if (chain.length === needed) return;
  fail(
    "broken-disk",
    `${show(name)} has ${countOf(size, "byte")}, which take ${countOf(needed, "block")}, ` +
      `but its chain has ${chain.length} (${showBlocks(chain, " → ")})`,
    "is the size right, is every new block linked in, and does a file that ends at a block's edge need another?",
  );
}
