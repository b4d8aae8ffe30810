import { isAnonymous } from "../../results/possible-ids.js";
import type { HandIn } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";
import { groupKey, holdsAWord, indexBy } from "../../support/match-keys.js";
import { rowFinder, type RowMatch } from "./find-rows.js";
import { describeRow, type Sheet, type StudentRow, type System } from "./sheet.js";

export interface Matching<T> {
  owners: Map<StudentRow, T>;
  /** Submissions, and members of teams, that have no row. */
  unmatched: { handIn: T; who: string }[];
  warnings: string[];
}

const GUESSES = {
  name: "Matched by name alone, so check them",
  prefix: "Matched without the prefix that the folders share",
  mailbox: "Matched by the part of an email before the @, so check them",
  zeros:
    "A spreadsheet seems to have dropped leading zeros from an id. If that was in the gradebook, the LMS may not " +
    "know the row, so export it again. Matched without the zeros",
};

const CODES = "give --roster a table with a code column beside each student's id or login.";
const ANONYMOUS: Record<string, string> = {
  canvas: `Post the grades or turn anonymous grading off, and download it and the gradebook again, or ${CODES}`,
  moodle: `Fill the assignment's grading worksheet, or reveal the identities and download it again, or ${CODES}`,
  other: `Download it again once the names are shown, or ${CODES}`,
};

const CANVAS_GROUPS =
  "Some names in the download are not the students', as in a group assignment, where it names one member's id. " +
  "Only that row is filled. Canvas gives its grade to the whole group, so check the others after the upload, " +
  "or name the teams in a roster.";
const MOODLE_TEAMS =
  "The files in feedback.zip carry group numbers, which an older Moodle takes for participants' numbers. " +
  "Check the names on Moodle's confirmation page before you confirm that upload.";

/** Gives each row the one submission that is surely its student's. In any doubt it gives none, and says why. */
export function matchRows<T extends HandIn>(handIns: T[], gradebook: { sheet: Sheet; system: System }): Matching<T> {
  const find = rowFinder(handIns, gradebook);
  const findings = handIns.flatMap((handIn) => find(handIn).map((finding) => ({ ...finding, handIn })));
  const sure = findings.filter(({ doubt }) => !doubt);
  const claims = indexBy(sure, (finding) => finding.rows);

  const owners = new Map<StudentRow, T>();
  const warnings = findings.flatMap(({ who, doubt }) => (doubt ? [`${who} was left out: ${doubt}`] : []));
  for (const [row, claimants] of claims) {
    const [owner, ...rivals] = new Set(claimants.map(({ handIn }) => handIn));
    if (owner && rivals.length === 0) {
      owners.set(row, owner);
    } else {
      const ids = listSome(claimants.map(({ handIn }) => handIn.id));
      warnings.push(`${describeRow(row)} was left out: several submissions match (${ids}). Enter the grade by hand.`);
    }
  }

  const isMatched = (finding: RowMatch): boolean => !finding.doubt && finding.rows.some((row) => owners.has(row));
  // Where a download has only names, matching by them is no news.
  const isNews = ({ guess, handIn }: (typeof findings)[number]): boolean =>
    guess !== "name" || handIn.origin.lms !== "brightspace";
  for (const [guess, text] of Object.entries(GUESSES)) {
    const guessed = findings.filter((found) => found.guess === guess && isMatched(found) && isNews(found));
    if (guessed.length > 0) warnings.push(`${text}: ${listSome(guessed.map(({ who }) => who))}.`);
  }

  const unmatched = findings.filter((finding) => !isMatched(finding));
  // In any language, blind marking gives every hand-in the same name.
  const names = handIns.map(({ students, origin }) => (origin.lms === "moodle" ? students[0]?.name : undefined));
  const isBlind = owners.size === 0 && names.length > 1 && names.every((name) => name && name === names[0]);
  const lms = unmatched.find(({ handIn }) => isBlind || isAnonymous(handIn))?.handIn.origin.lms;
  if (lms) {
    warnings.unshift(`The download is anonymous, so it names no student. ${ANONYMOUS[lms] ?? ANONYMOUS.other}`);
  } else if (owners.size === 0) {
    const { title, source } = gradebook.system;
    warnings.unshift(
      `No submission matches a row of the gradebook. Check that it is this class's export (${title}: ${source}). ` +
        "If the download names teams or other logins, give --roster a table that ties them to students.",
    );
  }
  return { owners, unmatched, warnings };
}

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
