import { idsOf } from "../../results/find-student.js";
import { asMember } from "../../results/members.js";
import type { HandIn, Student } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";
import { idKey, indexBy, nameKey } from "../../support/match-keys.js";
import { peopleFinder, type Found } from "./find-people.js";
import type { Person, Roster } from "./read-roster.js";

/** Names each hand-in's students as the roster does. A team's only hand-in is every member's, whoever sent it. */
export function applyRoster(handIns: HandIn[], roster: Roster): { handIns: HandIn[]; warnings: string[] } {
  const find = peopleFinder(handIns, roster.people);
  const claims = handIns.map((handIn) => {
    const findings = find(handIn);
    const sure = findings.filter((found) => !isAmbiguous(found));
    return { handIn, findings, people: sure.flatMap(({ people }) => people) };
  });
  const membersOf = indexBy(roster.people, ({ teams }) => teams);
  const claimsOn = indexBy(claims, ({ people }) => teamsOf(people));
  // A student who sent work twice, as by the LMS and by email, is no rival to their own hand-in.
  const isSplit = (team: string): boolean =>
    new Set(claimsOn.get(team)?.map(({ people }) => JSON.stringify(people))).size > 1;

  const notes = { missing: [], ambiguous: [], byName: [], shared: [] } as Record<keyof typeof WARNINGS, string[]>;
  const named = claims.map(({ handIn, findings, people }) => {
    if (findings.some(isAmbiguous)) notes.ambiguous.push(handIn.id);
    else if (findings.some((found) => found.people.length === 0)) notes.missing.push(handIn.id);
    else if (findings.some((found) => found.byName)) notes.byName.push(handIn.id);
    if (people.length === 0) return handIn;

    const teammates = teamsOf(people)
      .flatMap((team) => (isSplit(team) ? [] : (membersOf.get(team) ?? [])))
      .filter((person) => !people.includes(person));
    if (teammates.length > 0) notes.shared.push(handIn.id);
    const students = distinct([...findings.flatMap(studentsOf), ...teammates.map(({ student }) => student)]);
    const aliases = [...people, ...teammates].flatMap(({ codes, teams }) => [...codes, ...teams]);
    const teams = teamsOf(people);
    const members = students.map((student) => asMember(student, codesOf(student, [...people, ...teammates])));
    return {
      ...handIn,
      students,
      knownAs: aliases,
      ...(teams.length > 0 && { teams }),
      ...(members.length > 1 && { members }),
    };
  });

  const split = [...claimsOn].filter(([team]) => isSplit(team));
  const warnings = [
    ...roster.warnings,
    ...Object.entries(notes).flatMap(([kind, ids]) =>
      ids.length > 0 ? `${WARNINGS[kind as keyof typeof WARNINGS]}: ${listSome(ids)}.` : [],
    ),
  ];
  if (notes.missing.length > 0 && roster.unusedColumns.length > 0) {
    warnings.push(
      `These columns of the roster were not used: ${listSome(roster.unusedColumns)}. ` +
        "If one holds ids, head it id, login, email, code or team.",
    );
  }
  if (split.length > 0) {
    const teams = split.map(([team, rivals]) => `${team} (${listSome(rivals.map(({ handIn }) => handIn.id))})`);
    warnings.push(
      `Several members of a team handed in, so each hand-in counts only for its sender: ${listSome(teams)}. ` +
        "To give a team one grade, remove all but one of its hand-ins.",
    );
  }
  return { handIns: named, warnings };
}

const WARNINGS = {
  missing: "Not in the roster",
  ambiguous: "The roster has several rows that fit, so write the id in the right row's submission column for",
  byName: "Found in the roster by name alone, so check them",
  shared: "Handed in by one member, and counted for the whole team",
};

function teamsOf(people: Person[]): string[] {
  return [...new Set(people.flatMap(({ teams }) => teams))];
}

function codesOf(student: Student, people: Person[]): string[] {
  const isTheirs = ({ student: listed }: Person): boolean =>
    idsOf(listed).length > 0 ? idsOf(listed).every((id) => idsOf(student).includes(id)) : listed.name === student.name;
  return people.filter(isTheirs).flatMap(({ codes }) => codes);
}

/** Rows that say nothing against each other are one student's. */
function isAmbiguous({ people, isTeam }: Found): boolean {
  const values = ({ name, username, email, sid, ids = [] }: Student): string[] => [
    nameKey(name),
    ...[username, email, sid, ids[0]].map((id) => idKey(id)),
  ];
  const rows = people.map(({ student }) => values(student));
  return !isTeam && (rows[0] ?? []).some((_, at) => new Set(rows.map((row) => row[at]).filter(Boolean)).size > 1);
}

function studentsOf(found: Found): Student[] {
  const students = found.people.map(({ student }) => student);
  if (found.isTeam && students.length > 0) return students;
  if (students.length === 0 || isAmbiguous(found)) return found.student ? [found.student] : [];
  // The download's name may be a group's, or Moodle's "Participant", so it is kept only if it found the row.
  const { name, ...ids } = found.student ?? {};
  return [Object.assign(found.byName ? { name } : {}, ids, ...students)];
}

function distinct(students: Student[]): Student[] {
  return [...new Map(students.map((student) => [`${nameKey(student.name)}/${idsOf(student)}`, student])).values()];
}
