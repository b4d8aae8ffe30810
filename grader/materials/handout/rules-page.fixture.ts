import { HARMS } from "../../../engine/rule.js";
import { ruleFacts } from "./gather-facts.js";

/** The manual's docs/rules.md. */
export function rulesPage(parts) {
  const tables = parts
    .filter(({ rules }) => rules)
    .map((part) => {
      const rows = ruleFacts(part).map(
        ({ id, text, harm }, index) => `| ${id} | ${text} | ${harm} | ${part.rules[index].tests.join(", ")} |`,
      );
      return [`## ${part.title}`, "", "| Id | Rule | Harm | Costs in |", "| - | - | - | - |", ...rows].join("\n");
    });
  return [
    "# Rules",
    "A finding names one of these rules by its id. The rules of the ten operations hold in each extension too, except\nwhere its page changes them. [Scoring](scoring.md) says what a broken rule costs.",
    Object.entries(HARMS)
      .map(([harm, words]) => `- **${harm}**: breaking the rule ${words}.`)
      .join("\n"),
    "This page is made from the `rules.ts` files under `tests/`. After changing one, run\n`npx vitest run grader/api/generated -t rules --update`.",
    ...tables,
  ].join("\n\n");
}
