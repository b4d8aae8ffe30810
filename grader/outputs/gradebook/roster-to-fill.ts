import type { Roster } from "../../course/roster/read-roster.js";
import type { HandIn } from "../../results/schema.js";
import { writeTable } from "../../support/table/write-table.js";
import { rowFinder } from "./find-rows.js";
import type { Gradebook } from "./gradebook.js";
import type { Matching } from "./match-rows.js";
import type { StudentRow } from "./sheet.js";

export const ROSTER_TO_FILL = "roster-to-fill.csv";

const NO_SUBMISSION = "No submission. If one below is this student's, copy its id into the submission column.";
const NO_ROW = "No student. Copy this submission's id into the row of each student whose work it is.";

/** The gradebook's students, each with the submission that is theirs, and then the submissions that are nobody's. */
export function rosterToFill(
  gradebook: Gradebook,
  { owners, unmatched }: Matching<HandIn>,
  roster?: Roster,
): Uint8Array {
  const known = peopleByRow(gradebook, roster);
  const students = gradebook.sheet.students.map((row) => {
    const { codes = [], teams = [], submissions = [] } = known.get(row) ?? {};
    const submission = owners.get(row)?.id ?? submissions[0] ?? "";
    return [row.name, row.key.trim(), codes[0] ?? "", teams[0] ?? "", submission, submission ? "" : NO_SUBMISSION];
  });
  const strays = unmatched.map(({ handIn: { id }, who }) => [
    "",
    "",
    "",
    "",
    id,
    who === id ? NO_ROW : `${who}: ${NO_ROW}`,
  ]);
  return writeTable([["name", "id", "code", "team", "submission", "note"], ...students, ...strays]);
}

/** So that the new roster can take the place of the one in use. */
function peopleByRow(gradebook: Gradebook, roster?: Roster): Map<StudentRow, Roster["people"][number]> {
  const find = rowFinder([], gradebook);
  const origin = { lms: "roster", path: "" };
  return new Map(
    roster?.people.flatMap((person) =>
      find({ id: "", students: [person.student], origin, markedLate: false, notes: [] }).flatMap(({ rows, doubt }) =>
        doubt ? [] : rows.map((row) => [row, person] as const),
      ),
    ),
  );
}
