import { groupBy } from "../../support/lists.js";
import { whereIs, type Attempt } from "./attempt.js";
import { isFromLms } from "./bundle.js";
import { orderAttempts } from "./order-attempts.js";

/** Each student's attempts, oldest first, in the order of the students' ids. */
export function byStudent(attempts: readonly Attempt[], timeZone?: string): Attempt[][] {
  const hasSeveral = new Set(attempts.map(({ download }) => download)).size > 1;
  const sourced = attempts.map((attempt) => {
    const { handIn, download } = attempt;
    return hasSeveral ? { ...attempt, handIn: { ...handIn, origin: { ...handIn.origin, download } } } : attempt;
  });
  return groupBy(sourced, ({ handIn }) => handIn.id)
    .sort(([a], [b]) => (a.handIn.id < b.handIn.id ? -1 : 1))
    .map((group) => orderAttempts(group, timeZone));
}

/** A second assignment for late work, or a team that changed, gives one student a new id in a later download. */
export function twoIdsWarnings(attempts: readonly Attempt[]): string[] {
  const downloadsOf = new Map(
    groupBy(attempts, ({ handIn }) => handIn.id).map((own) => [own[0].handIn.id, own.map(({ download }) => download)]),
  );
  const named = attempts
    .filter(isFromLms)
    .flatMap((attempt) =>
      attempt.handIn.students.flatMap(({ email, name }) =>
        (email ?? name) ? { who: email ?? name ?? "", attempt } : [],
      ),
    );
  return groupBy(named, ({ who }) => who).flatMap(([{ who, attempt: first }, ...rest]) => {
    const { id } = first.handIn;
    const isApart = ({ handIn }: Attempt): boolean =>
      !downloadsOf.get(handIn.id)?.some((download) => downloadsOf.get(id)?.includes(download));
    const other = rest.map(({ attempt }) => attempt).find(isApart);
    if (other === undefined) return [];
    return (
      `${who} has two ids, and was graded twice: ${id} (${whereIs(first)}) and ${other.handIn.id} (${whereIs(other)}). ` +
      `If that is one student, add the newer work alone with --add --student ${id}.`
    );
  });
}

/** Brightspace joins its gradebook by name alone, unless the download has student numbers or there is a roster. */
export function flagSameNames(attempts: readonly Attempt[]): Attempt[] {
  const nameOf = ({ handIn }: Attempt): string =>
    (handIn.origin.lms === "brightspace" && !handIn.students[0]?.sid && handIn.students[0]?.name) || "";
  const shared = groupBy(attempts, nameOf).filter((alike) => new Set(alike.map(({ handIn }) => handIn.id)).size > 1);
  const names = new Set(shared.map(([first]) => nameOf(first)));
  return attempts.map((attempt) => {
    const name = nameOf(attempt);
    if (name === "" || !names.has(name)) return attempt;
    const doubt = `Several students are named ${name}. Give a roster with --roster, or grade this hand-in alone and enter its score in Brightspace.`;
    return { ...attempt, doubt };
  });
}
