import { applyRoster } from "../course/roster/apply-roster.js";
import { rowFinder } from "../outputs/gradebook/find-rows.js";
import type { Gradebook } from "../outputs/gradebook/gradebook.js";
import { possibleIds } from "../results/possible-ids.js";
import type { HandIn } from "../results/schema.js";
import type { ClassLists } from "./class-lists.js";

/** Writes into each hand-in what the roster and the gradebook know of its students, so that any of their ids finds it. */
export function identifyStudents<T extends HandIn>(
  attempts: readonly T[],
  { roster, gradebook }: ClassLists,
): { handIns: T[]; warnings: string[] } {
  // Attempts share an id, and must not be taken for namesakes or rivals.
  const distinct: HandIn[] = [...new Map(attempts.map((attempt) => [attempt.id, attempt])).values()];
  // The gradebook comes before the roster too, since it alone may tie a download's id to the roster's logins.
  const { handIns, warnings } = roster
    ? applyRoster(withRows(distinct, gradebook), roster)
    : { handIns: distinct, warnings: [] };
  const identified = new Map(withRows(handIns, gradebook).map((handIn) => [handIn.id, handIn]));
  const idsOf = possibleIds(distinct);
  return {
    warnings,
    handIns: attempts.map((attempt) => {
      const { students, knownAs = [] } = identified.get(attempt.id) ?? attempt;
      const others = new Set([...(distinct.length > 1 ? idsOf(attempt) : []), ...knownAs]);
      others.delete(attempt.id);
      return { ...attempt, students, ...(others.size > 0 && { knownAs: [...others] }) };
    }),
  };
}

function withRows(handIns: HandIn[], gradebook: Gradebook | undefined): HandIn[] {
  if (!gradebook) return handIns;
  const find = rowFinder(handIns, gradebook);
  return handIns.map((handIn) => {
    const rows = find(handIn).flatMap(({ rows, doubt }) => (doubt ? [] : rows));
    const known = rows.flatMap(({ identifiers, name }) => [...identifiers, name]).filter(Boolean);
    return { ...handIn, knownAs: [...(handIn.knownAs ?? []), ...known] };
  });
}
