import type { LoggedCase } from "../judge/findings/case-log.js";
import { sumOf } from "./score.js";

/** Hundredths of a point, by the test that they came from. */
export type Payment = Map<string, number>;

/**
 * A part's points in hundredths, spread over each test's everyday cases, or over its public ones if it has none.
 * No case pays more than it holds, so a faulty operation never costs more than an unwritten one.
 */
export class Purse {
  readonly total: number;
  /** What each test is worth. */
  readonly worth: Payment;
  readonly #left = new Map<LoggedCase, number>();

  /** The `weights` share out `points`. */
  constructor(points: number, weights: Readonly<Record<string, number>>, cases: readonly LoggedCase[]) {
    this.total = Math.round(points * 100);
    this.worth = shareOut(this.total, Object.entries(weights));
    for (const [test, amount] of this.worth) {
      const ofKind = (kind: LoggedCase["kind"]): LoggedCase[] =>
        cases.filter((it) => it.test === test && it.kind === kind);
      const holders = [ofKind("everyday"), ofKind("public"), ofKind("hidden")].find((some) => some.length > 0) ?? [];
      for (const [one, share] of shareOut(
        amount,
        holders.map((one) => [one, 1]),
      ))
        this.#left.set(one, share);
    }
  }

  /** Whether the case was given points. */
  holds(one: LoggedCase): boolean {
    return this.#left.has(one);
  }

  /** Adds to `payment` until it comes to `amount`, from the first of `cases` that still have something. */
  pay(payment: Payment, amount: number, cases: readonly LoggedCase[]): void {
    for (const one of cases) {
      const left = this.#left.get(one) ?? 0;
      const taken = Math.min(left, amount - sumOf(payment.values()));
      if (taken <= 0) continue;
      this.#left.set(one, left - taken);
      payment.set(one.test, (payment.get(one.test) ?? 0) + taken);
    }
  }

  leftIn(test: string): number {
    return sumOf([...this.#left].map(([one, left]) => (one.test === test ? left : 0)));
  }
}

/** Whole numbers that add up to `amount`, in the proportions of the weights. */
function shareOut<Key>(amount: number, weights: readonly (readonly [Key, number])[]): Map<Key, number> {
  const upTo = (end: number): number => sumOf(weights.slice(0, end).map(([, weight]) => weight));
  const given = (end: number): number => Math.round((amount * upTo(end)) / upTo(weights.length)) || 0;
  return new Map(weights.map(([key], index) => [key, given(index + 1) - given(index)]));
}
