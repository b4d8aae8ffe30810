import type { Value } from "../../../engine/host/protocol.js";
import type { Subject } from "../../../tests/part-one/subject.js";
import { seededRandom } from "../../../engine/seeded-random.js";

/** A walk makes far more calls than other cases, so its test needs this much more time. */
export const WALK_TIME_FACTOR = 8;

/** How many moves are drawn for each one that is made. */
const CANDIDATES = 12;

/** More traits than any walk has, so that three of their numbers make one key. */
const MOST_TRAITS = 1000;

/** A call that a walk may make. */
export interface WalkMove {
  operation: string;
  args: Value[];
  /** What sets it apart, such as "ends at a block edge". The walker adds the state of its file and its descriptor. */
  traits?: string[];
  /** For a move that is not a call, such as a remount. */
  make?: () => void;
}

/** Draws a move that suits the disk as it is, if there is one. */
export type DrawMove = (walker: Walker) => WalkMove | undefined;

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
  /** For short walks from a fresh disk, each of which should look for what the others have not met. */
  coverage?: Coverage;
}

/** What a descriptor could have taken note of, and what has happened since. */
interface History {
  readonly nameAtOpen: string;
  readonly sizeAtOpen: number;
  /** The operations that others have made on its file since it was last used. */
  readonly missed: Set<string>;
}

export interface Descriptor extends History {
  fd: number;
  name: string;
  position: number;
  size: number;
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
  readonly #coverage: Coverage;
  readonly #histories = new Map<number, History>();
  #previous = "";

  constructor(fs: Subject, route: Route) {
    this.fs = fs;
    this.route = route;
    this.#coverage = route.coverage ?? new Coverage();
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
  descriptor(): Descriptor | undefined {
    const { descriptors } = this.fs;
    if (this.#histories.size === 0) return undefined;
    const [fd, history] = this.pick([...this.#histories]);
    const name = descriptors.files.get(fd) ?? "";
    return { ...history, fd, name, position: descriptors.positions.get(fd) ?? 0, size: this.#sizeOf(name) };
  }

  step(): void {
    const drawn = Array.from({ length: CANDIDATES }, () => this.pick(this.route.moves)(this) ?? []).flat();
    const rated = drawn.map((move) => {
      const pairs = this.#pairsOf(move);
      return { move, pairs, novelty: this.#coverage.noveltyOf(pairs) };
    });
    const [best] = rated.sort((a, b) => b.novelty - a.novelty);
    if (best === undefined) return;
    this.#coverage.add(best.pairs);
    this.#make(best.move);
  }

  #make({ operation, args, make }: WalkMove): void {
    const { files } = this.fs.descriptors;
    const name = this.#fileOf(args);
    for (const [fd, { missed }] of this.#histories) {
      if (fd === args[0]) missed.clear();
      else if (files.get(fd) === name) missed.add(operation);
    }
    this.#previous = operation;
    if (make) make();
    else this.fs.attempt(operation, args);
    for (const fd of this.#histories.keys()) if (!files.has(fd)) this.#histories.delete(fd);
    for (const [fd, nameAtOpen] of files) {
      if (this.#histories.has(fd)) continue;
      this.#histories.set(fd, { nameAtOpen, sizeAtOpen: this.#sizeOf(nameAtOpen), missed: new Set() });
    }
  }

  #pairsOf({ operation, args, traits = [] }: WalkMove): number[] {
    const name = this.#fileOf(args);
    const missed = [...(this.#histories.get(args[0] as number)?.missed ?? [])].map((other) => `missed ${other}`);
    const all = [...traits, ...(name === undefined ? [] : this.#stateOf(name)), ...missed];
    const setting = this.#isOutdated(args) ? `${operation}, outdated` : operation;
    return [...this.#coverage.pairsOf(setting, all), ...this.#coverage.pairsOf(operation, [`after ${this.#previous}`])];
  }

  /** Whether a descriptor that went by what it saw at open would be misled. Then every pair is worth meeting again. */
  #isOutdated(args: readonly Value[]): boolean {
    const { files, positions } = this.fs.descriptors;
    return [...this.#histories].some(([fd, { nameAtOpen, sizeAtOpen }]) => {
      const name = files.get(fd) ?? "";
      if (fd === args[0]) return this.#sizeOf(name) > Math.max(sizeAtOpen, positions.get(fd) ?? 0);
      return name !== nameAtOpen && args.includes(nameAtOpen);
    });
  }

  #sizeOf(name: string): number {
    return this.fs.files.get(name)?.data.length ?? 0;
  }

  #fileOf([first]: readonly Value[]): string | undefined {
    return typeof first === "string" ? first : this.fs.descriptors.files.get(first as number);
  }

  #stateOf(name: string): string[] {
    const { files, descriptors, disk } = this.fs;
    const file = files.get(name);
    const features = this.route.traitsOf?.(name) ?? file?.attributes?.split(/,\s*/) ?? [];
    if (file === undefined) return ["no file", ...features];
    const size = file.data.length;
    const opened = [...descriptors.files.values()].filter((open) => open === name).length;
    return [
      size === 0 ? "empty" : size % disk.blockSize === 0 ? "whole blocks" : "some bytes",
      `open ${Math.min(opened, 2)} times`,
      ...features,
    ];
  }
}

/** How often each pair of traits has met in each setting. It works with numbers, since a walk rates thousands of moves. */
export class Coverage {
  readonly #numbers = new Map<string, number>();
  readonly #timesMet = new Map<number, number>();

  /** Each trait also pairs with itself. */
  pairsOf(setting: string, traits: readonly string[]): number[] {
    const [within, numbers] = [this.#numberOf(setting), traits.map((trait) => this.#numberOf(trait))];
    const pairs: number[] = [];
    for (const one of numbers) {
      for (const other of numbers) if (one <= other) pairs.push((within * MOST_TRAITS + one) * MOST_TRAITS + other);
    }
    return pairs;
  }

  /** A pair counts for less each time that it has met. */
  noveltyOf(pairs: readonly number[]): number {
    return pairs.reduce((sum, pair) => sum + 1 / (1 + (this.#timesMet.get(pair) ?? 0)) ** 2, 0);
  }

  add(pairs: readonly number[]): void {
    for (const pair of pairs) this.#timesMet.set(pair, (this.#timesMet.get(pair) ?? 0) + 1);
  }

  #numberOf(trait: string): number {
    if (!this.#numbers.has(trait)) this.#numbers.set(trait, this.#numbers.size);
    return this.#numbers.get(trait) as number;
  }
}
