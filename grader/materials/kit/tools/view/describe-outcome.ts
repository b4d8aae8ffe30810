import { show } from "../../../../../engine/judge/show.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { Locate } from "../../../../../engine/judge/verdict.js";
import type { Frame } from "./page-data.js";

export type DescribedOutcome = Pick<Frame, "kind" | "result" | "brief" | "location">;

const LONGEST_BRIEF = 8;

/** What came of a call, in words. `buffer` is what a read left in the caller's buffer. */
export function describeOutcome({ outcome }: Step, locate: Locate, buffer?: Uint8Array): DescribedOutcome {
  if (outcome === undefined) return { kind: "crashed", result: "never came back", brief: "stopped" };
  if (outcome.kind === "returned") {
    const value = outcome.value === undefined ? "" : show(outcome.value);
    const result = `returned ${value || "nothing"}${buffer ? `, and left ${show(buffer)} in the buffer` : ""}`;
    return { kind: "returned", result, brief: value.length <= LONGEST_BRIEF ? value : "…" };
  }
  const location = outcome.position && locate(outcome.position);
  if (outcome.kind === "refused") {
    return {
      kind: "refused",
      result: `refused with ${outcome.code}: ${outcome.message}`,
      brief: outcome.code,
      location,
    };
  }
  const result = outcome.kind === "threw" ? `threw ${outcome.message}` : outcome.message;
  return { kind: "crashed", result, brief: "crashed", location };
}
