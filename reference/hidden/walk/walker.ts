import type { Value } from "../../../engine/host/protocol.js";
import type { Subject } from "../../../engine/judge/subject.js";
import { seededRandom } from "../../../engine/seeded-random.js";

/** How many moves are drawn for each one that is made. */
const CANDIDATES = 12;

/** A call that a walk may make. */
export interface Move {
  operation: string;
  args: Value[];
  /** What sets it apart, such as "ends at a block edge". The walker adds the state of its file and its descriptor. */
  traits?: string[];
  /** For a move that is not a call, such as a remount. */
  make?: () => void;
}

/** Draws a move that suits the disk as it is, if there is one. */
export type DrawMove = (walker: Walker) => Move | undefined;

export interface Route {
  /** Fixed in the case, so that every correct solution gets the same calls. */
  seed: number;
  calls: number;
  /** The names that files may get. Keep them few, so that moves meet. */
  names: readonly string[];
  /** A move that is listed twice is drawn twice as often. */
  moves: readonly DrawMove[];
  /** The extension's features that a file has. Without it, the words of its attributes. */
  traitsOf?: (name: string) => string[];
}

/**
 * Explores the combinations that no case was written for, with the part's model as the judge. Of the moves that it
 * draws, it makes the one that brings together the most pairs of traits which have not yet met in that operation.
 */
export function walk(fs: Subject, route: Route): void {
  const walker = new Walker(fs, route);
  for (let made = 0; made < route.calls; made++) walker.step();
}

export class Walker {
  readonly fs: Subject;
  readonly route: Route;
  readonly #random: () => number;
  readonly #timesMet = new Map<string, number>();
  /** For each descriptor, the operations that others have made on its file since it was last used. */
  readonly #missed = new Map<Value, Set<string>>();
  #previous = "";

  constructor(fs: Subject, route: Route) {
    this.fs = fs;
    this.route = route;
    this.#random = seededRandom(route.seed);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.#random() * items.length)] as Item;
  }

  /** The name of a file on the disk, among the route's. When there is none, one that is missing. */
  oldName(): string {
    const { files } = this.fs;
    return this.pick(this.route.names.filter((name) => files.has(name))) ?? this.newName();
  }

  /** Mostly a name that is free. */
  newName(): string {
    const [first, second] = [this.pick(this.route.names), this.pick(this.route.names)];
    return this.fs.files.has(first) ? second : first;
  }

  /** An open descriptor. They are taken in the order of opening, since their numbers are the solution's choice. */
  descriptor(): { fd: number; name: string; position: number; size: number } | undefined {
    const { descriptors, files } = this.fs;
    if (descriptors.files.size === 0) return undefined;
    const [fd, name] = this.pick([...descriptors.files]);
    return { fd, name, position: descriptors.positions.get(fd) ?? 0, size: files.get(name)?.data.length ?? 0 };
  }

  step(): void {
    const drawn = Array.from({ length: CANDIDATES }, () => this.pick(this.route.moves)(this) ?? []).flat();
    const rated = drawn.map((move) => {
      const pairs = this.#pairsOf(move);
      const novelty = pairs.reduce((sum, pair) => sum + 2 ** -(this.#timesMet.get(pair) ?? 0), 0);
      return { move, pairs, novelty };
    });
    const [best] = rated.sort((a, b) => b.novelty - a.novelty);
    if (best === undefined) return;
    for (const pair of best.pairs) this.#timesMet.set(pair, (this.#timesMet.get(pair) ?? 0) + 1);
    this.#make(best.move);
  }

  #make({ operation, args, make }: Move): void {
    const { files } = this.fs.descriptors;
    const name = this.#fileOf(args);
    for (const fd of this.#missed.keys()) if (!files.has(fd as number)) this.#missed.delete(fd);
    for (const [fd, file] of files) {
      if (fd === args[0]) this.#missed.delete(fd);
      else if (file === name) this.#missed.set(fd, (this.#missed.get(fd) ?? new Set<string>()).add(operation));
    }
    this.#previous = operation;
    if (make) make();
    else this.fs.attempt(operation, args);
  }

  #pairsOf({ operation, args, traits = [] }: Move): string[] {
    const name = this.#fileOf(args);
    const missed = [...(this.#missed.get(args[0]) ?? [])].map((other) => `missed ${other}`);
    const all = [...traits, ...(name === undefined ? [] : this.#stateOf(name)), ...missed];
    const pairs = all.flatMap((one, index) => all.slice(index).map((other) => `${operation}: ${one}, ${other}`));
    return [...pairs, `${operation} after ${this.#previous}`];
  }

  #fileOf([first]: readonly Value[]): string | undefined {
    return typeof first === "string" ? first : this.fs.descriptors.files.get(first as number);
  }

  #stateOf(name: string): string[] {
    const { files, descriptors, disk } = this.fs;
    const file = files.get(name);
    if (file === undefined) return ["missing"];
    const size = file.data.length;
    const opened = [...descriptors.files.values()].filter((open) => open === name).length;
    return [
      size === 0 ? "empty" : size % disk.blockSize === 0 ? "whole blocks" : "some bytes",
      `open ${Math.min(opened, 2)} times`,
      ...(this.route.traitsOf?.(name) ?? file.attributes?.split(/,\s*/) ?? []),
    ];
  }
}
