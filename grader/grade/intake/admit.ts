import type { HandIn } from "../../results/schema.js";
import { groupBy, listSome } from "../../support/lists.js";
import { UserError } from "../../support/user-error.js";
import { type Attempt, whereIs, withId } from "./attempt.js";
import { isFromLms, NO_LMS } from "./bundle.js";
import { exportsFileSystem } from "./contents.js";
import { finderOf, joinLooseFiles, type Whose } from "./join-loose-files.js";
import { momentOf } from "./order-attempts.js";

/** Joins `arriving` to the `known` attempts, in that order. Afterwards all of a student's attempts have one id. */
export function admit(
  known: readonly Attempt[],
  arriving: readonly Attempt[],
  whose: Whose = {},
): { attempts: Attempt[]; warnings: string[] } {
  const run = 1 + known.reduce((most, attempt) => Math.max(most, attempt.run), 0);
  const numbered = arriving.map((attempt) => ({ ...attempt, run }));
  if (whose.student !== undefined) return admitAs(whose.student, known, numbered, whose);

  const seen = new Map(known.map((attempt) => [fingerprintOf(attempt), attempt]));
  const warnings: string[] = [];
  // A clone that is read again may have new commits and branches, though the same files count.
  const renewed = new Map<Attempt, Attempt>();
  const fresh = numbered.filter((attempt) => {
    const twin = seen.get(fingerprintOf(attempt));
    if (twin === undefined) seen.set(fingerprintOf(attempt), attempt);
    else if (twin.run < run) warnings.push(...repeatWarning(attempt, twin, known));
    if (twin && attempt.contents.clone) renewed.set(twin, { ...twin, contents: attempt.contents });
    return twin === undefined;
  });
  // An attempt that an older release graded, and that has come again with its files.
  const sure = new Set(fresh.filter((attempt) => momentOf(attempt) !== undefined).map(placeOf));
  const earlier = known
    .filter((attempt) => !attempt.carried || !sure.has(placeOf(attempt)))
    .map((attempt) => renewed.get(attempt) ?? attempt);
  const attempts = joinLooseFiles([...earlier, ...giveIds(earlier, fresh)], run, whose, warnings);
  return { attempts, warnings };
}

function admitAs(
  student: string,
  known: readonly Attempt[],
  arriving: Attempt[],
  whose: Whose,
): ReturnType<typeof admit> {
  const ids = [...new Set(arriving.map(({ handIn }) => handIn.id))];
  // An email may have several attachments, but only one of them is a solution.
  const solutions = arriving.filter((it) => isFromLms(it) || [...it.contents.texts.values()].some(exportsFileSystem));
  if (new Set(solutions.map(({ handIn }) => handIn.id)).size > 1) {
    throw new UserError(
      `--student is for one student's work, and this holds several: ${listSome(ids)}. Give one's alone.`,
    );
  }
  const found = finderOf(known, whose)(student);
  if (found.length > 1) throw new UserError(`--student ${student} may mean ${listSome(found)}. Give one of those ids.`);
  const [id = student.trim()] = found;
  if (id === "") throw new UserError("--student is empty. Give the student's id from scores.csv.");
  // It may have been added before, under its own name or as an attempt that has since been replaced.
  const prints = new Set(arriving.map(contentsOf));
  const isOwnName = (it: Attempt): boolean => (it.handIn.id === id ? !isFromLms(it) : ids.includes(it.handIn.id));
  const rest = known.filter((it) => !(isOwnName(it) && prints.has(contentsOf(it))));
  const assigned = arriving.map((attempt) => {
    const { handIn } = attempt;
    if (handIn.id === id) return attempt;
    return { ...attempt, handIn: { ...handIn, id, students: [], origin: { lms: NO_LMS, path: handIn.origin.path } } };
  });
  const isNew = found.length === 0 && known.length > 0;
  const warnings = isNew ? [`Nobody in the class is known as ${id}, so that is the id of a new student.`] : [];
  return { attempts: [...rest, ...assigned], warnings };
}

/** Without a time, an old download that is given again looks just like a student who went back to an old version. */
function repeatWarning(attempt: Attempt, twin: Attempt, known: readonly Attempt[]): string[] {
  const later = known.findLast(({ handIn, run }) => handIn.id === twin.handIn.id && run > twin.run);
  if (later === undefined || momentOf(attempt) !== undefined) return [];
  return [
    `${whereIs(attempt)} was added before, and ${whereIs(later)} came after it, so that one still counts. ` +
      `To go back, give ${JSON.stringify(twin.handIn.id)} an attempt under students in course.yaml.`,
  ];
}

function placeOf({ handIn: { origin, submittedAt, markedLate } }: Attempt): string {
  return JSON.stringify([origin.lms, origin.path, submittedAt, markedLate]);
}

function contentsOf({ contents: { texts, faults, others, tests } }: Attempt): string {
  return JSON.stringify([[...texts], [...faults], others, tests]);
}

function fingerprintOf(attempt: Attempt): string {
  return placeOf(attempt) + (attempt.carried ? "" : contentsOf(attempt));
}

/** Hand-ins that share an id are one student's, unless one download holds both, or they are from different systems. */
function giveIds(known: readonly Attempt[], fresh: readonly Attempt[]): Attempt[] {
  const taken = new Set([...known, ...fresh].map(({ handIn }) => handIn.id));
  const owners = new Map(known.filter(isFromLms).map(({ handIn }) => [handIn.id, handIn.origin.lms]));
  const submitters = new Map(known.map(({ handIn }) => [submittersOf(handIn), handIn.id]));
  return groupBy(fresh, ({ handIn }) => handIn.id).flatMap((group) => {
    const { handIn: first } = group[0];
    const id = (submittersOf(first) && submitters.get(submittersOf(first))) || first.id;
    submitters.set(submittersOf(first), id);
    const systems = new Set([owners.get(id) ?? NO_LMS, ...group.map(({ handIn }) => handIn.origin.lms), NO_LMS]);
    const isShared = systems.size > 2 || groupBy(group, ({ download }) => download).some(areRivals);
    if (!isShared) return group.map((attempt) => withId(attempt, id));

    const doubt =
      `Several hand-ins have the id ${id}: ${listSome(group.map(whereIs))}. ` +
      "Rename them if they are different students', or keep only one.";
    return group.map((attempt, index) => {
      let free = id;
      for (let number = 2; (index > 0 || owners.has(id)) && taken.has(free); number++) free = `${id}-${number}`;
      taken.add(free);
      return { ...withId(attempt, free), doubt };
    });
  });
}

/** Canvas's names can be misread, so two that give one id may be two students. */
function areRivals(group: Attempt[]): boolean {
  const keyOf = ({ handIn: { origin, students } }: Attempt, index: number): unknown =>
    origin.lms === NO_LMS ? index : origin.lms === "canvas" ? students[0]?.name : undefined;
  return new Set(group.map(keyOf)).size > 1;
}

/** Gradescope numbers each upload anew, so only who made it tells whose it is. */
function submittersOf({ origin, students }: HandIn): string {
  const keys = origin.lms === "gradescope" ? students.map(({ sid, email }) => email?.toLowerCase() ?? sid) : [];
  return keys.includes(undefined) ? "" : keys.sort().join("\n");
}
