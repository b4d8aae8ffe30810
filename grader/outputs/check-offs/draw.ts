import { createHash } from "node:crypto";
import { seededRandom } from "../../../engine/seeded-random.js";

/** One student's random choices. The same seed and id give the same ones, whoever else is in the class. */
export class Draw {
  readonly #random: () => number;

  constructor(seed: number, id: string) {
    this.#random = seededRandom(createHash("sha256").update(`${seed}\n${id}`).digest().readInt32LE());
  }

  between(lowest: number, highest: number): number {
    return lowest + Math.floor(this.#random() * (highest - lowest + 1));
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const ranked = items.map((item) => ({ item, rank: this.#random() }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  }
}
