// A team has one result. A member who is adjusted alone has a score beside it, which the others never see.
import { idLookup, nameKey } from "../support/match-keys.js";
import { idsOf } from "./find-student.js";
import type { HandIn, Member, Student, SubmissionResult } from "./schema.js";

/** None for one student's work. A platform's hand-in has not been through `identifyStudents`. */
export function membersOf({ members, students }: HandIn): Member[] {
  return members ?? (students.length > 1 ? students.map((student) => asMember(student)) : []);
}

export function asMember(student: Student, otherIds: string[] = []): Member {
  const knownAs = [...new Set([...idsOf(student), ...otherIds])];
  return { name: student.name ?? knownAs[0] ?? "", knownAs };
}

/** The one member that a key such as "bbaker" or "Baker, Ben" names. */
export function findMember(handIn: HandIn, key: string): Member | undefined {
  const members = membersOf(handIn);
  const byId = idLookup(members, ({ knownAs }) => knownAs)(key);
  const isNamed = ({ name, knownAs }: Member): boolean => [name, ...knownAs].some((it) => nameKey(it) === nameKey(key));
  const found = byId.length > 0 ? byId : members.filter(isNamed);
  return found.length === 1 ? found[0] : undefined;
}

export function isSameMember(a: Member, b: Member | undefined): boolean {
  return a.name === b?.name && a.knownAs[0] === b.knownAs[0];
}

/** The team's result as it stands for one member. */
export function resultFor(member: Member, team: SubmissionResult): SubmissionResult {
  const { memberScores = [], ...shared } = team;
  const { score, adjustments } = memberScores.find((it) => isSameMember(it, member)) ?? team;
  const status = score === null ? "needs-review" : "graded";
  return { ...shared, students: [{ name: member.name }], status, score, adjustments };
}
