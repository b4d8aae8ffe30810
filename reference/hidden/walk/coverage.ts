/** More traits than any walk has, so that three of their numbers make one key. */
const MOST_TRAITS = 1000;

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
