import { applyRoster } from "../course/roster/apply-roster.js";
import { rowFinder, type RowMatch } from "../outputs/gradebook/find-rows.js";
import type { Gradebook } from "../outputs/gradebook/gradebook.js";
import type { StudentRow } from "../outputs/gradebook/sheet.js";
import { membersOf } from "../results/members.js";
import { possibleIds } from "../results/possible-ids.js";
import type { HandIn, Member } from "../results/schema.js";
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
  const identified = new Map(withMembers(withRows(handIns, gradebook), gradebook).map((handIn) => [handIn.id, handIn]));
  const idsOf = possibleIds(distinct);
  return {
    warnings,
    handIns: attempts.map((attempt) => {
      const { students, knownAs = [], teams, members } = identified.get(attempt.id) ?? attempt;
      const others = new Set([...(distinct.length > 1 ? idsOf(attempt) : []), ...knownAs]);
      others.delete(attempt.id);
      return {
        ...attempt,
        students,
        ...(others.size > 0 && { knownAs: [...others] }),
        ...(teams && { teams }),
        ...(members && { members }),
      };
    }),
  };
}

function withRows(handIns: HandIn[], gradebook: Gradebook | undefined): HandIn[] {
  if (!gradebook) return handIns;
  const find = rowFinder(handIns, gradebook);
  return handIns.map((handIn) => {
    const rows = sureRows(find(handIn));
    const known = rows.flatMap(({ identifiers, name }) => [...identifiers, name]).filter(Boolean);
    return { ...handIn, knownAs: [...(handIn.knownAs ?? []), ...known] };
  });
}

/** Ties each member of a team to their row. Of a Moodle group, only the gradebook knows the members. */
function withMembers(handIns: HandIn[], gradebook: Gradebook | undefined): HandIn[] {
  if (!gradebook) return handIns;
  const find = rowFinder(handIns, gradebook);
  const atRow = (row: StudentRow, { name, knownAs }: Member = { name: row.name || row.key, knownAs: [] }): Member => ({
    name,
    knownAs: [...new Set([...knownAs, ...row.identifiers, row.name].filter(Boolean))],
    row: row.key,
  });
  return handIns.map((handIn) => {
    const listed = membersOf(handIn).map((member, at) => {
      const alone = { ...handIn, students: handIn.students.slice(at, at + 1), origin: { lms: "roster", path: "" } };
      const [row] = sureRows(find(alone));
      return row ? atRow(row, member) : member;
    });
    const others = [...new Set(sureRows(find(handIn)))].filter(({ key }) => !listed.some(({ row }) => row === key));
    const members = [...listed, ...others.map((row) => atRow(row))];
    return members.length > 1 ? { ...handIn, members } : handIn;
  });
}

function sureRows(findings: RowMatch[]): StudentRow[] {
  return findings.flatMap(({ rows, doubt }) => (doubt ? [] : rows));
}
