import { idsOf } from "../../results/find-student.js";
import { possibleIds } from "../../results/possible-ids.js";
import type { HandIn, Student } from "../../results/schema.js";
import {
  groupKey,
  idKey,
  idLookup,
  indexBy,
  mailboxKey,
  nameKey,
  numberKey,
  sharesAWord,
  teamLookup,
} from "../../support/match-keys.js";
import { describeRow, type Sheet, type StudentRow, type System } from "./sheet.js";

const BY_ROSTER = "Say whose it is in a roster.";

/** The rows that one student or team was found at. */
export interface RowMatch {
  who: string;
  rows: StudentRow[];
  /** What the match rests on, when that is less than an id. */
  guess?: "name" | "prefix" | "mailbox" | "zeros";
  /** Why the rows may not be used, and the fix. */
  doubt?: string;
}

/** Looks a submission up by its LMS's own id where both sides have one, else by identifiers, and last by name. */
export function rowFinder(
  handIns: HandIn[],
  { sheet: { students: rows }, system }: { sheet: Sheet; system: System },
): (handIn: HandIn) => RowMatch[] {
  const idsToTry = possibleIds(handIns);
  const byDownloadId = idLookup(rows, ({ downloadId }) => [downloadId]);
  const byId = idLookup(rows, ({ identifiers }) => identifiers);
  const byName = indexBy(rows, ({ name }) => [nameKey(name)]);
  const byGroup = teamLookup(rows, ({ groups = [] }) => groups);
  const sameNamed = indexBy(handIns, ({ id, students }) =>
    students.length > 0 ? students.map(({ name }) => nameKey(name)) : [nameKey(id)],
  );

  function findTeam(who: string, name = ""): RowMatch {
    const { items, isAmbiguous } = byGroup(name);
    return { who, rows: items, doubt: isAmbiguous ? `several groups have that name. ${BY_ROSTER}` : undefined };
  }

  function findByDownloadId(handIn: HandIn): RowMatch {
    const name = handIn.students[0]?.name;
    const who = describe(handIn.id, name);
    const id = idsToTry(handIn).find((it) => byDownloadId(it).length > 0);
    const found = { ...single(who, byDownloadId(id)), guess: lostZeros([id], byDownloadId(id)) };
    if (system.lms !== "moodle") return found;
    // A Moodle team's number is its group's, and may by chance be some participant's too.
    const otherStudent = found.rows.find((row) => name && !couldBeNamed(row, name));
    const doubt =
      otherStudent && `its number is that of ${describeRow(otherStudent)}. Is the worksheet this assignment's?`;
    return firstFound([findTeam(who, name)]) ?? { ...found, ...(doubt && { doubt }) };
  }

  function findPerson(id: string, student: Student): RowMatch {
    const who = describe(id, student.name ?? student.email ?? student.username);
    const named = byName.get(nameKey(student.name)) ?? [];
    const hits = idsOf(student).map(byId);
    const found = narrow(hits, named);
    const [row, ...others] = found;
    if (row && others.length === 0 && student.ids && named.length > 0 && !sharesAWord(row.name, student.name ?? "")) {
      return { who, rows: found, doubt: `the roster gives it the id of ${describeRow(row)}. Correct the roster.` };
    }
    if (row) return { ...single(who, found), guess: lostZeros(idsOf(student), found) };
    if (named.length > 0 && (sameNamed.get(nameKey(student.name))?.length ?? 0) > 1) {
      return { who, rows: named, doubt: `several submissions have that name. ${BY_ROSTER}` };
    }
    if (named.length > 0) return { ...single(who, named), guess: "name" };
    return { ...single(who, byId(mailboxKey(student.email))), guess: "mailbox" };
  }

  /** A folder's name may be any of a student's identifiers, the name or a group, with or without a prefix. */
  function findFolder(handIn: HandIn): RowMatch {
    const { id } = handIn;
    const findings = idsToTry(handIn).map((name): RowMatch => {
      const person = { ...findPerson(id, { username: name, name }), who: id };
      const found = (person.rows.length !== 1 && firstFound([findTeam(id, name)])) || person;
      return name === id ? found : { ...found, guess: found.guess ?? "prefix" };
    });
    return firstFound(findings) ?? { who: id, rows: [] };
  }

  const hasDownloadIds = rows.some(({ downloadId }) => downloadId);
  return (handIn) => {
    const { id, students, origin } = handIn;
    if (origin.lms === "folder" && students.length === 0) return [findFolder(handIn)];
    const people = (students.length > 0 ? students : [{}]).map((student) => findPerson(id, student));
    // Another LMS's own id means nothing here.
    if (origin.lms !== system.lms || !hasDownloadIds) return people;
    const direct = findByDownloadId(handIn);
    return students.some(({ ids }) => ids) ? withRoster(direct, people) : [direct];
  };
}

/** The roster names the students, but may not contradict the LMS's own id. */
function withRoster(direct: RowMatch, people: RowMatch[]): RowMatch[] {
  if (direct.doubt || direct.rows.length === 0) return people;
  const sure = people.flatMap(({ rows, doubt }) => (doubt ? [] : rows));
  if (people.length === 1 && direct.rows.length === 1) {
    const other = sure.find((row) => row !== direct.rows[0]);
    return [{ ...direct, doubt: other && `the roster gives it to ${describeRow(other)}. Correct the roster.` }];
  }
  return direct.rows.every((row) => sure.includes(row)) ? people : [direct, ...people];
}

/** One number may be two students' ids of different kinds. Then the student's other ids decide, or the name. */
function narrow(hits: StudentRow[][], named: StudentRow[]): StudentRow[] {
  const all = [...new Set(hits.flat())];
  const agreed = all.filter((row) => hits.every((rows) => rows.length === 0 || rows.includes(row)));
  return [agreed.filter((row) => named.includes(row)), agreed].find((rows) => rows.length === 1) ?? all;
}

function lostZeros(ids: (string | undefined)[], rows: StudentRow[]): "zeros" | undefined {
  const differs = (cell: string): boolean =>
    ids.some((id) => numberKey(id) !== "" && numberKey(id) === numberKey(cell) && idKey(id) !== idKey(cell));
  return rows.some(({ identifiers }) => identifiers.some(differs)) ? "zeros" : undefined;
}

/** Under blind marking a download's name is the word that starts the row's identifier, such as "Participant". */
function couldBeNamed(row: StudentRow, name: string): boolean {
  return row.name === "" || sharesAWord(name, row.name) || groupKey(row.key).startsWith(groupKey(name));
}

function firstFound(findings: RowMatch[]): RowMatch | undefined {
  return findings.find(({ rows }) => rows.length > 0);
}

function single(who: string, rows: StudentRow[]): RowMatch {
  const doubt = `it matches several rows: ${rows.slice(0, 2).map(describeRow).join(" and ")}. ${BY_ROSTER}`;
  return rows.length > 1 ? { who, rows, doubt } : { who, rows };
}

function describe(id: string, name: string | undefined): string {
  return name === undefined || id.includes(name) ? id : `${name} (${id})`;
}
