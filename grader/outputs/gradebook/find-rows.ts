import type { HandIn, Student } from "../../results/schema.js";
import { fold } from "../../support/match-keys.js";
import { groupKey, indexBy, nameKey, sharesAWord } from "../../support/match-keys.js";
import { describeRow, type StudentRow } from "./sheet.js";

export const BY_HAND = "Enter the grade by hand.";

/** The rows that one student or team was found at. */
export interface Finding {
  who: string;
  rows: StudentRow[];
  byName?: boolean;
  /** Why the rows may not be used, and the fix. */
  doubt?: string;
}

/** Looks a submission up by its LMS's own id where both sides have one, else by identifiers, and last by name. */
export function createFinder(handIns: HandIn[], rows: StudentRow[], lms: string): (handIn: HandIn) => Finding[] {
  const byDownloadId = indexBy(rows, ({ downloadId }) => [fold(downloadId)]);
  const byIdentifier = indexBy(rows, ({ identifiers }) => identifiers.map((identifier) => fold(identifier)));
  const byMailbox = indexBy(rows, ({ identifiers }) => identifiers.map(mailboxOf));
  const byName = indexBy(rows, ({ name }) => [nameKey(name)]);
  const byGroup = indexBy(rows, ({ groups = [] }) => groups.map((group) => groupKey(group)));
  const namesakes = indexBy(handIns, (handIn) => peopleIn(handIn).map(({ name }) => nameKey(name)));

  function findTeam(who: string, name = ""): Finding | undefined {
    const members = byGroup.get(groupKey(name));
    if (!members) return undefined;
    const spellings = new Set(
      members.flatMap(({ groups = [] }) => groups.filter((it) => groupKey(it) === groupKey(name))),
    );
    return { who, rows: members, doubt: spellings.size > 1 ? `several groups have that name. ${BY_HAND}` : undefined };
  }

  function findByDownloadId({ id, students }: HandIn): Finding {
    const name = students[0]?.name;
    const who = describe(id, name);
    const found = byDownloadId.get(fold(id)) ?? [];
    if (lms !== "moodle") return single(who, found);
    // A Moodle team's number is its group's, and may by chance be some participant's too.
    const stranger = found.find((row) => name && !couldBeNamed(row, name));
    const doubt = stranger && `its number is that of ${describeRow(stranger)}. Is the worksheet this assignment's?`;
    return findTeam(who, name) ?? { ...single(who, found), ...(doubt && { doubt }) };
  }

  function findPerson(id: string, { name, username, sid, email }: Student): Finding {
    const who = describe(id, name ?? email);
    const found = [username, sid, email].flatMap((identifier) => byIdentifier.get(fold(identifier)) ?? []);
    if (found.length > 0) return single(who, found);
    const mailboxes = byMailbox.get(fold(username));
    if (mailboxes) return single(who, mailboxes);
    const named = byName.get(nameKey(name)) ?? [];
    if (named.length > 0 && (namesakes.get(nameKey(name))?.length ?? 0) > 1) {
      return { who, rows: named, doubt: `several submissions have that name. ${BY_HAND}` };
    }
    return { ...single(who, named), byName: true };
  }

  const hasDownloadIds = byDownloadId.size > 0;
  return (handIn) => {
    if (handIn.origin.lms === lms && hasDownloadIds) return [findByDownloadId(handIn)];
    const people = peopleIn(handIn).map((person) => findPerson(handIn.id, person));
    const team = people.every((found) => found.rows.length !== 1) && findTeam(handIn.id, handIn.id);
    return team ? [team] : people;
  };
}

/** A folder's name may be any of a student's identifiers, or the name. Another LMS's own id means nothing here. */
function peopleIn({ id, students, origin }: HandIn): Student[] {
  if (students.length > 1) return students;
  return [origin.lms === "folder" ? { username: id, name: id, ...students[0] } : (students[0] ?? {})];
}

/** Under blind marking a download's name is the word that starts the row's identifier, such as "Participant". */
function couldBeNamed(row: StudentRow, name: string): boolean {
  return row.name === "" || sharesAWord(name, row.name) || groupKey(row.key).startsWith(groupKey(name));
}

function single(who: string, found: StudentRow[]): Finding {
  const rows = [...new Set(found)];
  const doubt = `it matches several rows: ${rows.slice(0, 2).map(describeRow).join(" and ")}. ${BY_HAND}`;
  return rows.length > 1 ? { who, rows, doubt } : { who, rows };
}

function describe(id: string, name: string | undefined): string {
  return name === undefined || id.includes(name) ? id : `${name} (${id})`;
}

/** "ada" for ada@example.edu. */
function mailboxOf(identifier: string): string {
  return fold(/^(.+)@/.exec(identifier)?.[1]);
}
