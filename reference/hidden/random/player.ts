import type { Placement } from "../../../engine/judge/layout.js";
import { BLOCK_SIZE, Disk, ENTRY_SIZE, FsError } from "../../../skeleton/base/index.js";
import { noise, type Subject } from "../../../tests/base-test.js";
import { FileSystem } from "../../solution/file-system.js";
import type { Amount, DrawnCall } from "./draw-scenarios.js";

const SMALLEST_ENTRY_COUNT = 15;
/** How much longer than its count a buffer is. */
const SLACK = 2;
/** A read that goes ahead gets a buffer full of one byte, so that a byte too many shows. */
const READ_BUFFER = { slack: 3, byte: 0xee };

/** A file that a move has opened. */
interface Held {
  /** What the student's open returned. */
  fd: number;
  /** Absent once it is closed. */
  inReference?: { fd: number; entry: { readonly size: number }; position: number };
}

/**
 * Turns moves into calls on the student's file system. To read "all" it needs the file's size, and it takes that from
 * the reference, which makes the same moves. So every solution gets the same calls, even after one has gone wrong.
 */
export class Player {
  readonly #fs: Subject;
  readonly #slots = new Map<number, Held>();
  #reference: FileSystem;

  /** Filler files are never named in a move, so a disk without them, with as many free entries, behaves the same. */
  constructor(fs: Subject, files: Record<string, Uint8Array>, { onlyFree }: Placement) {
    this.#fs = fs;
    const entryCount = onlyFree ? Object.keys(files).length + onlyFree.length : SMALLEST_ENTRY_COUNT;
    const reference = (this.#reference = new FileSystem(new Disk(entryCount * (ENTRY_SIZE + BLOCK_SIZE))));
    reference.format();
    for (const [name, data] of Object.entries(files)) {
      reference.create(name);
      const fd = reference.open(name);
      reference.write(fd, data, data.length);
      reference.close(fd);
    }
  }

  make(move: DrawnCall): void {
    switch (move.operation) {
      case "list":
        return this.#fs.attempt("list", []);
      case "format":
        // After a format this disk is smaller than the real one, so no recipe mixes format with a crowded disk.
        this.#reference.format();
        this.#closeAll();
        return this.#fs.attempt("format", []);
      case "remount":
        this.#reference = new FileSystem(this.#reference.disk);
        this.#closeAll();
        return this.#fs.remount();
      case "create":
      case "remove":
        unlessRefused(() => this.#reference[move.operation](move.name));
        return this.#fs.attempt(move.operation, [move.name]);
      case "rename":
      case "copy":
        unlessRefused(() => this.#reference[move.operation](move.from, move.to));
        return this.#fs.attempt(move.operation, [move.from, move.to]);
      case "open":
        return this.#open(move.name, move.slot);
      default: {
        const held = this.#slots.get(move.slot);
        if (held !== undefined) return move.operation === "close" ? this.#close(held) : this.#transfer(move, held);
      }
    }
  }

  #open(name: string, slot: number): void {
    this.#fs.attempt("open", [name]);
    const fd = unlessRefused(() => this.#reference.open(name));
    if (fd === undefined) return;
    const { disk } = this.#reference;
    let index = 0;
    while (disk.entry(index).name !== name) index++;
    const outcome = this.#fs.session.steps.at(-1)?.outcome;
    const returned = outcome?.kind === "returned" ? outcome.value : undefined;
    this.#slots.set(slot, { fd: returned as number, inReference: { fd, entry: disk.entry(index), position: 0 } });
  }

  #close(held: Held): void {
    this.#fs.attempt("close", [this.#descriptorOf(held)]);
    if (held.inReference) this.#reference.close(held.inReference.fd);
    held.inReference = undefined;
  }

  #closeAll(): void {
    for (const held of this.#slots.values()) held.inReference = undefined;
  }

  #transfer({ operation, amount, seed }: Extract<DrawnCall, { amount: Amount }>, held: Held): void {
    const open = held.inReference;
    const room = open ? (operation === "write" ? BLOCK_SIZE : open.entry.size) - open.position : 0;
    const { count, length } = resolve(amount, room);
    const moved = open && unlessRefused(() => this.#reference[operation](open.fd, noise(length, seed), count));
    if (open) open.position += moved ?? 0;
    const isRead = operation === "read" && moved !== undefined;
    const buffer = isRead ? new Uint8Array(count + READ_BUFFER.slack).fill(READ_BUFFER.byte) : noise(length, seed);
    this.#fs.attempt(operation, [this.#descriptorOf(held), buffer, count]);
  }

  /** For one that is closed: a number that is not open, the same one if possible. */
  #descriptorOf({ fd, inReference }: Held): number {
    return inReference ? fd : this.#fs.descriptors.unused(fd);
  }
}

function unlessRefused<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof FsError) return undefined;
    throw error;
  }
}

function resolve(amount: Amount, room: number): { count: number; length: number } {
  if (amount === "past the buffer") return { count: 2, length: 1 };
  if (typeof amount === "object" && "bad" in amount) return { count: amount.bad, length: SLACK };
  const count = amount === "all" ? room : amount === "one too many" ? room + 1 : Math.min(amount.upTo, room);
  return { count, length: count + SLACK };
}
