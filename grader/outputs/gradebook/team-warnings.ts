import type { HandIn } from "../../results/schema.js";
import { groupKey, holdsAWord } from "../../support/match-keys.js";
import type { StudentRow } from "./sheet.js";

const CANVAS_GROUPS =
  "Some names in the download are not the students', as in a group assignment, where it names one member's id. " +
  "Only that row is filled. Canvas gives its grade to the whole group, so check the others after the upload, " +
  "or name the teams in a roster.";
const MOODLE_TEAMS =
  "The files in feedback.zip carry group numbers, which an older Moodle takes for participants' numbers. " +
  "Check the names on Moodle's confirmation page before you confirm that upload.";

/** What the instructor has to check when the hand-ins are teams'. Only the gradebook shows that they are. */
export function teamWarnings(owners: ReadonlyMap<StudentRow, HandIn>, lms: string): string[] {
  const named = [...owners].flatMap(([row, { origin, students }]) =>
    origin.lms === lms && students[0]?.name && !students[0].ids ? { row, name: students[0].name } : [],
  );
  // Both systems put the group's name where the student's would be.
  if (lms === "canvas" && named.some(({ row, name }) => !holdsAWord(name, row.name))) {
    return [CANVAS_GROUPS];
  }
  const isTeam = ({ row, name }: (typeof named)[number]): boolean =>
    row.groups?.some((group) => groupKey(group) === groupKey(name)) ?? false;
  return lms === "moodle" && named.some(isTeam) ? [MOODLE_TEAMS] : [];
}
