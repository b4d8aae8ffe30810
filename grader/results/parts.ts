import { OWN_TESTS } from "../../engine/own-tests/limits.js";
import type { PartResult } from "./schema.js";

/** The extension that counts, or "none" when a required one was not started. */
export function partTwoOf(parts: readonly PartResult[]): PartResult | undefined {
  return parts.slice(1).find(({ name }) => name !== OWN_TESTS);
}

export function ownTestsPartOf(parts: readonly PartResult[]): PartResult | undefined {
  return parts.find(({ name }) => name === OWN_TESTS);
}
