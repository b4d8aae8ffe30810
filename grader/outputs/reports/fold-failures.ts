import type { Failure } from "../../results/schema.js";
import { type Group, groupBy } from "../../support/group-by.js";

/** Gathers failures with one cause. What failed comes before what was not checked. */
export function foldFailures<Item extends Failure>(failures: readonly Item[]): Group<Item>[] {
  const causes = groupBy(failures, causeOf);
  return [...causes.filter(([it]) => it.state === "failed"), ...causes.filter(([it]) => it.state !== "failed")];
}

/** The best evidence of a cause is a broken rule, then a hint, then a line of code, then the very same words. */
function causeOf({ state, summary, hint, location, reason, steps, rule, operation }: Failure): string {
  if (state === "not-checked") return `${state}\n${summary}`;
  if (rule !== undefined) return `${state}\n${summary}\n${rule} ${operation}\n${hint}`;
  // With no calls to tell them apart, as in a stub, failures of one kind are one.
  return `${state}\n${summary}\n${hint ?? (steps.length > 0 ? (location ?? reason) : "")}`;
}
