import { basename } from "node:path";
import { idsOf } from "../../results/find-student.js";
import type { Student } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";
import { fold, idKey, indexBy, isDamagedId, nameKey, sharesAWord } from "../../support/match-keys.js";
import { QUOTE_IT } from "../../support/table/find-doubt.js";
import { readTable, type RowDoubt } from "../../support/table/read-table.js";
import { UserError } from "../../support/user-error.js";
import { recogniseColumns, type ColumnKind } from "./columns.js";

export interface Roster {
  fileName: string;
  people: Person[];
  /** The headings that mean nothing to us. */
  unusedColumns: string[];
  warnings: string[];
}

export interface Person {
  /** What a gradebook may know them by. */
  student: Student;
  /** What only a download knows them by: anonymous codes, and GitHub names, which may be a classmate's login. */
  codes: string[];
  /** The ids of hand-ins that are theirs. */
  submissions: string[];
  teams: string[];
}

type Kinds = (ColumnKind | undefined)[];
type Cells = (kind: ColumnKind) => string[];

/** Reads a table with a row for each student, or with a row for each team and its members. */
export async function readRoster(path: string): Promise<Roster> {
  const table = await readTable(path, {
    what: "roster",
    flag: "--roster",
    recognise: recogniseColumns,
    usedColumns,
    doubt: (kinds, header, rows) => splitName(kinds, header, rows) ?? twoTeams(kinds, rows),
  });
  if (!table) {
    throw new UserError(
      `The roster ${path} has no header that spifs knows. Give it a first row with at least two of these headings: ` +
        "name, id, login, email, student number, github, code, team, members, submission.",
    );
  }
  const { meaning: kinds, header, rows, rowNumbers, warnings } = table;
  const damaged = new Set<string>();
  const people = rows.flatMap((row, at) => {
    const rowName = `row ${rowNumbers[at]}`;
    return peopleIn(
      rowName,
      cellsOf(row, kinds, (cell) => damaged.add(`${cell} in ${rowName}`)),
    );
  });
  if (people.length === 0) throw new UserError(`The roster ${path} lists no students. Add a row for each.`);
  spellTeamsAlike(people);
  if (damaged.size > 0) {
    warnings.push(
      `A spreadsheet has damaged ids in the roster, so they were not used: ${listSome([...damaged])}. ` +
        "Format the column as text, and enter them again.",
    );
  }
  const unusedColumns = header.filter((heading, index) => heading.trim() && !kinds[index]);
  return { fileName: basename(path), people, unusedColumns, warnings };
}

function cellsOf(row: string[], kinds: Kinds, onDamaged?: (cell: string) => void): Cells {
  return (kind) => {
    const cells = row.filter((_, index) => kinds[index] === kind).map(withoutTextMark);
    for (const cell of cells.filter(isDamagedId)) onDamaged?.(cell);
    return cells.filter((cell) => !/^(-*|n\/a)$/i.test(cell) && !isDamagedId(cell));
  };
}

/** Two columns of one heading may be two students', unless they are meant to list several. */
function usedColumns(kinds: Kinds): number[] {
  return kinds.flatMap((kind, index) =>
    kind && !["members", "member", "submission", "note"].includes(kind) ? index : [],
  );
}

/** Under name,login,team, the row `Abel, Ann,aabel` has as many cells as it should. */
function splitName(kinds: Kinds, header: string[], rows: string[][]): RowDoubt | undefined {
  const at = kinds.findIndex((kind) => kind === "name" || kind === "anyone");
  if (at < 0 || header[at + 1]?.startsWith(" ") || kinds[at + 1] === "firstName") return undefined;
  const index = rows.findIndex((row) => {
    const [name = "", next = "", ...rest] = row.slice(at);
    return /^\p{Lu}[^\s,]*$/u.test(name) && /^ \p{Lu}\p{Ll}/u.test(next) && rest.some((cell) => /^\S/.test(cell));
  });
  return index < 0 ? undefined : { index, text: `A comma seems to have cut a name in two. ${QUOTE_IT}` };
}

/** Their hand-in would count for both. A team's name and its number, in two columns, have the same members. */
function twoTeams(kinds: Kinds, rows: string[][]): RowDoubt | undefined {
  const byRow = rows.map((row, index) =>
    peopleIn(`the team of ${row.find(Boolean)} (${index + 1})`, cellsOf(row, kinds)),
  );
  spellTeamsAlike(byRow.flat());
  const keyOf = ({ student, codes }: Person): string =>
    JSON.stringify([nameKey(student.name), [...idsOf(student), ...codes].map((id) => idKey(id))]);
  const members = indexBy(byRow.flat(), ({ teams }) => teams);
  const membersOf = (team: string): string => String([...new Set(members.get(team)?.map(keyOf))].sort());
  const firstTeams = new Map<string, string>();
  for (const [index, people] of byRow.entries()) {
    for (const person of people) {
      for (const team of person.teams) {
        const first = firstTeams.get(keyOf(person)) ?? team;
        firstTeams.set(keyOf(person), first);
        if (first === team || membersOf(first) === membersOf(team)) continue;
        const who = person.student.name ?? idsOf(person.student)[0];
        const fix = "Keep one team for each student, and give students of one name an id each.";
        return { index, text: `${who} is in two teams, ${first} and ${team}. ${fix}` };
      }
    }
  }
  return undefined;
}

/** "Team Blue", "team-blue" and "Blue." were typed for one team, which takes the first of those spellings. */
function spellTeamsAlike(people: Person[]): void {
  const spellings = new Map<string, string>();
  for (const person of people) {
    person.teams = person.teams.map((team) => {
      const key = fold(team)
        .replace(/[\s._-]+/g, " ")
        .replace(/^(team|group) ?(?=\S)/, "")
        .trim();
      if (!spellings.has(key)) spellings.set(key, team);
      return spellings.get(key) ?? team;
    });
  }
}

function peopleIn(rowName: string, cells: Cells): Person[] {
  const members = [...cells("members").flatMap(splitMembers), ...cells("member")].map(studentCalled);
  const submissions = cells("submission").map((cell) => cell.replace(/^(https?:|git@).*\/|\.git$/g, ""));
  const teams = members.length > 0 && cells("team").length === 0 ? [rowName] : cells("team");
  const own = studentIn(cells);
  // Beside a list of members, a code is the team's.
  const shared = own || members.length === 0 ? [] : cells("code");
  const [code] = shared.length > 0 ? [] : cells("code");
  const student = own ?? (code === undefined ? undefined : { username: code, ids: [] });
  return [
    ...(student ? [{ student, codes: cells("code"), submissions, teams }] : []),
    ...members.map((member) => ({ student: member, codes: [], submissions: [...submissions, ...shared], teams })),
  ];
}

function studentIn(cells: Cells): Student | undefined {
  const [[first = ""], [last = ""], [whole = ""]] = [cells("firstName"), cells("lastName"), cells("name")];
  // Beside "Vorname" or "Prénom", the column "Name" or "Nom" holds only the family name.
  const name = sharesAWord(whole, first || whole) ? whole : `${first} ${last || whole}`.trim();
  const [[username, ...usernames], [email, ...emails], [sid, ...sids]] = [
    cells("username"),
    cells("email"),
    cells("sid"),
  ];
  const [anyone] = cells("anyone").map(studentCalled);
  const ids = [...cells("id"), ...usernames, ...emails, ...sids, ...(anyone?.ids ?? [])];
  const named = Object.entries({ name, username, email, sid }).filter(([, value]) => value);
  return anyone || named.length + ids.length > 0 ? { ...anyone, ...Object.fromEntries(named), ids } : undefined;
}

/** A cell that may hold a name, any id, or both, as in "Ann Abel (aabel)". */
function studentCalled(text: string): Student {
  const [, name, id] = /^([^(<]+) [(<]([^\s()<>]+)[)>]$/.exec(text) ?? [];
  if (name && id && /[@\d]|^[a-z]/.test(id)) return { ...studentCalled(id), name };
  if (/^\S+@\S+$/.test(text)) return { email: text, ids: [] };
  return /[\s,]|\P{ASCII}/u.test(text) ? { name: text, ids: [] } : { username: text, ids: [text] };
}

/** A comma may be part of a name, and a blank too, so each separates only when nothing else does. */
function splitMembers(cell: string): string[] {
  const areIds = cell.split(/\s+/).every((word) => /[@\d]/.test(word) || /^[a-z._-]+$/.test(word));
  const separator = [/[;|&/\n]| and /, /,/, ...(areIds ? [/\s/] : [])].find((it) => it.test(cell));
  return (separator ? cell.split(separator) : [cell]).flatMap((member) => member.trim() || []);
}

function withoutTextMark(cell: string): string {
  return idKey(cell) === "" ? "" : cell.trim().replace(/^="(.*)"$|^[#'](?=[\w=+@-])/, "$1");
}
