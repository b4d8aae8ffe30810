import type { Harm, Rule } from "../../engine/rule.js";
import { RECORDS, type OperationName, type OPERATIONS } from "./operations.js";
import type { OperationRecord } from "./record.js";
import { SHARED_RULES, type RuleRow, type SharedRuleId } from "./shared-rules.js";

/** The id of any rule of part one. */
export type RuleId =
  SharedRuleId | { [Name in OperationName]: keyof (typeof OPERATIONS)[Name]["rules"] }[OperationName];

/** The ids that an extension can name: those of its own `Rules`, and part one's. */
export type RuleIdWith<Rules extends readonly Rule[]> = Rules[number]["id"] | RuleId;

/** Rules are listed in this order of their letters, and then by number. Any other letter comes last. */
const LETTERS = "GNSFCLMXPODTRWH";

export const BASE_RULES: readonly Rule[] = [
  ...fromRows(SHARED_RULES, testsOfSharedRule),
  ...RECORDS.flatMap(([name, { rules }]) => fromRows(rules, () => [name])),
].sort((a, b) => placeOf(a) - placeOf(b) || a.id.localeCompare(b.id, "en", { numeric: true }));

/** Makes an extension's rules from rows. `tests` holds names with blanks between them. */
export function rulesOf<Id extends string>(
  rows: readonly (readonly [id: Id, harm: Harm, tests: string, text: string])[],
): Rule<Id>[] {
  return rows.map(([id, harm, tests, text]) => ({ id, text, harm, tests: tests.split(" ") }));
}

function fromRows(rows: Readonly<Record<string, RuleRow>>, testsOf: (id: RuleId) => string[]): Rule[] {
  return Object.entries(rows).map(([id, [harm, text, tests = testsOf(id as RuleId)]]) => ({ id, text, harm, tests }));
}

function testsOfSharedRule(id: RuleId): string[] {
  const operations = RECORDS.filter(([, record]) => appliesTo(id, record)).map(([name]) => name);
  // That rule is about the constructor too, which the test of the lifecycle tries.
  return id === "G4" ? [...operations, "lifecycle"] : operations;
}

/** The engine itself checks the G rules. Any other applies where a record names it. */
function appliesTo(id: RuleId, { refusals = [], checks = [], changeable }: OperationRecord): boolean {
  if (id === "G1" || id === "G2" || id === "G3") return refusals.length > 0;
  if (id === "G4") return changeable === undefined;
  if (id === "G5" || id === "G6" || id === "G7") return true;
  const ofRefusals = refusals.flatMap(({ rule, harmfulRule, needlessRule }) => [rule, harmfulRule, needlessRule]);
  return ofRefusals.includes(id) || checks.some(({ rule }) => rule === id);
}

function placeOf({ id }: Rule): number {
  const letter = id.charAt(0);
  return (LETTERS + letter).indexOf(letter);
}
