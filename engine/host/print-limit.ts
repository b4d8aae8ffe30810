import { format } from "node:util";
import type { Print } from "./realm/surroundings.js";

/** Characters that one call may print, besides as many as its disks have bytes: a line for each entry is no flood. */
export const PRINT_ALLOWANCE = 4 * 2 ** 20;

const MOST_PRINTS = 100;
const LONGEST_PRINT = 2000;

/** Turns what a solution prints into text for `show`, until there has been enough since the last `renew`. */
export function limitPrints(show: (text: string) => void): { print: Print; renew(): void } {
  let count = 0;
  const print: Print = (values) => {
    if (++count === MOST_PRINTS + 1) show("… and more");
    if (count > MOST_PRINTS) return;
    try {
      show(format(...values).slice(0, LONGEST_PRINT));
    } catch {
      // Grading shows no prints, so one that cannot be shown must not fail a call here.
      show("(something that cannot be printed)");
    }
  };
  return { print, renew: () => void (count = 0) };
}
