import type { Operation } from "../../../handouts/facts.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { TASK_TEXTS } from "./task-texts.js";

const STUB = /^ {2}\/\*\*(?<comment>[^]*?)\*\/\s+(?<signature>(?<name>\w+)\(.*) \{$/gm;
const REFUSAL = /(?<code>\bE[A-Z]{3,}) (?<when>.+?)(?=, E[A-Z]{3,} |\.$|\. )/g;

/** The ten operations, as the students' stubs declare them and their comments describe them. */
export function readStubs(weights: Record<string, number>): Operation[] {
  return [...(stubFiles()[BASE_PART.entry] ?? "").matchAll(STUB)].map(({ groups = {} }, index) => {
    const { comment = "", signature = "", name = "" } = groups;
    const [points, does] = [weights[name] ?? 0, TASK_TEXTS[name] ?? ""];
    return { number: index + 1, name, signature, points, does, refusals: refusalsIn(comment) };
  });
}

function refusalsIn(comment: string): Operation["refusals"] {
  const prose = comment.replace(/\s*\n\s*\*? ?/g, " ").trim();
  const [, refusals = ""] = prose.split("Refuses with ");
  return [...refusals.matchAll(REFUSAL)].map(({ groups: { code = "", when = "" } = {} }) => {
    return { code, when: when.replace(/\bMAX_\w+/g, "`$&`") };
  });
}
