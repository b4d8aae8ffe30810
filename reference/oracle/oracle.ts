import type { Value } from "../../engine/host/protocol.js";
import type { StoredFiles } from "../../engine/judge/layout.js";
import { REFUSALS } from "../../tests/part-one/refusals.js";
import { BLOCK_SIZE, Disk, ENTRY_SIZE, FREE_MARK, FsError } from "../../skeleton/base/index.js";
import { noise } from "../../tests/base-test.js";
import { FileSystem } from "../solution/file-system.js";
import type { Amount, Move, Scenario } from "./scenario.js";
import type { Line, Term } from "./script.js";

const SMALLEST_ENTRY_COUNT = 15;
const BUFFER_SLACK = 2;

interface Held {
  fd: number;
  variable: string;
  name: string;
  position: number;
  closed: boolean;
}

/** Makes a scenario's moves on the reference, and writes down what it did: one list of lines for each move. */
export function predict(scenario: Scenario): Line[][] {
  const oracle = new Oracle(scenario);
  return scenario.moves.map((move) => oracle.answer(move));
}

class Oracle {
  #fs: FileSystem;
  readonly #held: Held[] = [];
  readonly #slots = new Map<number, Held>();

  /** Filler files are never named in a move, so a disk without them, with as many free entries, behaves the same. */
  constructor({ files, placement }: Scenario) {
    const fileCount = Object.keys(files).length;
    const entryCount = placement.onlyFree ? fileCount + placement.onlyFree.length : SMALLEST_ENTRY_COUNT;
    const fs = (this.#fs = new FileSystem(new Disk(Math.max(entryCount, 1) * (ENTRY_SIZE + BLOCK_SIZE))));
    fs.format();
    if (entryCount === 0) fs.create("filler");
    for (const [name, { length, seed }] of Object.entries(files)) {
      fs.create(name);
      const fd = fs.open(name);
      fs.write(fd, noise(length, seed), length);
      fs.close(fd);
    }
  }

  answer(move: Move): Line[] {
    switch (move.operation) {
      case "list":
        return [{ method: "expectListing", terms: [] }];
      case "format":
      case "remount":
        // After a format this disk is smaller than the real one, so no recipe mixes format with a crowded disk.
        if (move.operation === "format") this.#fs.format();
        else this.#fs = new FileSystem(this.#fs.disk);
        for (const held of this.#held) held.closed = true;
        return [{ method: move.operation, terms: [] }];
      case "create":
      case "remove":
        return this.#changeNames(move.operation, [move.name]);
      case "rename":
      case "copy":
        return this.#changeNames(move.operation, [move.from, move.to]);
      case "open":
        return [this.#open(move.name, move.slot)];
      default: {
        const held = this.#slots.get(move.slot);
        if (held === undefined) return [];
        return move.operation === "close" ? [this.#close(held)] : this.#transfer(move, held);
      }
    }
  }

  #changeNames(method: "create" | "remove" | "rename" | "copy", names: string[]): Line[] {
    const [first = "", second = ""] = names;
    const terms = names.map((literal) => ({ literal }));
    const refusal = this.#attempt(method, names, () => this.#fs[method](first, second));
    if (refusal) return [{ method, terms, refusal }];
    for (const held of this.#held) if (method === "rename" && held.name === first) held.name = second;
    return [{ method, terms }, ...(method === "copy" ? [second] : names).map((name) => this.#expectState(name))];
  }

  #open(name: string, slot: number): Line {
    const held = { fd: -1, variable: `fd${this.#held.length + 1}`, name, position: 0, closed: false };
    const refusal = this.#attempt("open", [name], () => (held.fd = this.#fs.open(name)));
    if (refusal) return { method: "open", terms: [{ literal: name }], refusal };
    this.#held.push(held);
    this.#slots.set(slot, held);
    return { method: "open", terms: [{ literal: name }], result: held.variable };
  }

  #close(held: Held): Line {
    const terms = [descriptorOf(held)];
    const refusal = this.#attempt("close", [numberOf(held)], () => this.#fs.close(numberOf(held)));
    held.closed = true;
    return { method: "close", terms, refusal };
  }

  #transfer({ operation, amount, seed }: Extract<Move, { amount: Amount }>, held: Held): Line[] {
    const limit = operation === "write" ? BLOCK_SIZE : (this.#dataOf(held.name)?.length ?? 0);
    const room = held.closed ? 0 : limit - held.position;
    const { count, length } = resolve(amount, room);
    const buffer = noise(length, seed);
    const terms = [descriptorOf(held), { noise: { length, seed } }, { literal: count }];
    const args: [number, Uint8Array, number] = [numberOf(held), buffer, count];
    const refusal = this.#attempt(operation, args, () => this.#fs[operation](...args));
    if (refusal) return [{ method: operation, terms, refusal }];
    held.position += count;
    if (operation === "write") return [{ method: "write", terms }, this.#expectState(held.name)];
    return [{ method: "expectRead", terms: [descriptorOf(held), { data: buffer.subarray(0, count) }] }];
  }

  /** The reference decides whether a call is refused. When it is, every code that applies is as good as its own. */
  #attempt(operation: keyof typeof REFUSALS, args: Value[], call: () => unknown): string[] | undefined {
    const open = this.#held.filter(({ closed }) => !closed);
    const descriptors = {
      files: new Map(open.map(({ fd, name }) => [fd, name])),
      positions: new Map(open.map(({ fd, position }) => [fd, position])),
    };
    const situation = { args, before: this.#files(), disk: this.#fs.disk, descriptors };
    const allowed = [...new Set(REFUSALS[operation].filter(({ when }) => when(situation)).map(({ code }) => code))];
    let code: string | undefined;
    try {
      call();
    } catch (error) {
      if (!(error instanceof FsError)) throw error;
      code = error.code;
    }
    if (code === undefined ? allowed.length === 0 : allowed.includes(code)) return code ? allowed : undefined;
    throw new Error(`the reference and the call checker disagree about a call to ${operation}`);
  }

  #expectState(name: string): Line {
    const data = this.#dataOf(name);
    if (data === undefined) return { method: "expectNoFile", terms: [{ literal: name }] };
    return { method: "expectFile", terms: [{ literal: name }, { data }] };
  }

  #dataOf(name: string): Uint8Array | undefined {
    return this.#files().get(name)?.data.slice();
  }

  /** The data are views of the disk. */
  #files(): StoredFiles {
    const { disk } = this.#fs;
    const entries = Array.from({ length: disk.entryCount }, (_, index) => disk.entry(index));
    const used = entries.filter(({ name }) => !name.startsWith(FREE_MARK));
    return new Map(used.map(({ name, start, size }) => [name, { data: disk.bytes.subarray(start, start + size) }]));
  }
}

function descriptorOf({ variable, closed }: Held): Term {
  return { descriptor: variable, closed };
}

/** The reference may have handed a closed descriptor out again. */
function numberOf({ fd, closed }: Held): number {
  return closed ? -1 : fd;
}

function resolve(amount: Amount, room: number): { count: number; length: number } {
  if (amount === "past the buffer") return { count: 2, length: 1 };
  if (typeof amount === "object" && "bad" in amount) return { count: amount.bad, length: BUFFER_SLACK };
  const count = amount === "all" ? room : amount === "one too many" ? room + 1 : Math.min(amount.upTo, room);
  return { count, length: count + BUFFER_SLACK };
}
