import type { Part } from "../../../engine/part.js";
import type { RuleFacts } from "../../../handouts/facts.js";

/** A part's own rules, as sentences that fit in the cell of a table. */
export function ruleFacts({ rules = [] }: Part): RuleFacts[] {
  return rules.map(({ id, text, harm }) => {
    const sentence = `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
    return { id, harm, text: sentence.replaceAll("|", "\\|") };
  });
}
