import { idsOf } from "../../results/find-student.js";
import { isAnonymous, possibleIds } from "../../results/possible-ids.js";
import type { HandIn, Student } from "../../results/schema.js";
import { fold, groupKey, idLookup, indexBy, nameKey, sharesAWord, teamLookup } from "../../support/match-keys.js";
import type { Person } from "./read-roster.js";

/** Systems whose ids number the hand-ins, and may by chance be some student's number too. */
const OWN_NUMBERING = ["moodle", "brightspace", "gradescope"];

/** The roster's rows for one student, or for one team. */
export interface Found {
  people: Person[];
  isTeam?: boolean;
  byName?: boolean;
  /** What the download says of the student. */
  student?: Student;
}

/** Looks a hand-in up in the roster: by the submission column, else by an id or a team, and last by name. */
export function peopleFinder(handIns: readonly HandIn[], people: Person[]): (handIn: HandIn) => Found[] {
  const idsToTry = possibleIds(handIns);
  const bySubmission = idLookup(people, ({ submissions }) => submissions);
  const byCode = idLookup(people, ({ codes }) => codes);
  const byId = idLookup(people, ({ student }) => idsOf(student));
  const byTeam = teamLookup(people, ({ teams }) => teams);
  const byName = indexBy(people, ({ student }) => [nameKey(student.name), ...runTogether(student.name)]);

  const named = (name = ""): Found => ({ people: byName.get(nameKey(name)) ?? [], byName: true });
  const team = (name = ""): Found => {
    const members = byTeam(name);
    // A name that may be either of two teams' is ambiguous, like an id that two students have.
    return { people: members.items, isTeam: !members.isAmbiguous };
  };
  const asStudent = (student: Student): Found[] => [
    ...idsOf(student).map((id) => ({ people: byId(id) })),
    named(student.name),
  ];

  function* attempts(handIn: HandIn): Generator<Found> {
    const { students, origin, knownAs = [] } = handIn;
    const [student = {}] = students;
    const isOwnNumber = OWN_NUMBERING.includes(origin.lms) && !isAnonymous(handIn);
    const fits = (person: Person): boolean =>
      !isOwnNumber || sharesAWord(person.student.name ?? "", student.name ?? "");
    // Brightspace may put the name of the member who uploaded beside the group's.
    for (const name of [student.name, ...(student.name?.split(" - ") ?? [])]) yield team(name);
    for (const id of idsToTry(handIn)) {
      yield { people: byCode(id) };
      yield { people: byId(id).filter(fits) };
      if (!OWN_NUMBERING.includes(origin.lms)) yield team(id);
      if (origin.lms === "folder") yield named(id);
    }
    for (const id of knownAs) yield { people: byId(id) };
    yield* asStudent(student);
    yield* knownAs.map(named);
  }

  return (handIn) => {
    const { students } = handIn;
    const assigned = firstFound(idsToTry(handIn).map((id) => ({ people: bySubmission(id), isTeam: true })));
    if (assigned.people.length > 0) return [assigned];
    if (students.length > 1) return students.map((student) => ({ ...firstFound(asStudent(student)), student }));
    return [{ ...firstFound(attempts(handIn)), student: students[0] }];
  };
}

function firstFound(attempts: Iterable<Found>): Found {
  for (const found of attempts) if (found.people.length > 0) return found;
  return { people: [] };
}

/** Canvas writes "Ann Abel" as "abelann", and nothing shows where the family name starts. */
function runTogether(name = ""): string[] {
  const words = fold(name).split(" ");
  return words.map((_, start) => groupKey([...words.slice(start), ...words.slice(0, start)].join(" ")));
}
