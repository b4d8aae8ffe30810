import { listSome } from "../../support/list-some.js";
import { UserError } from "../../support/user-error.js";
import { whereIs, type Attempt } from "./attempt.js";
import { isFromLms, NO_LMS } from "./bundle.js";
import { exportsFileSystem } from "./contents.js";
import { giveIds } from "./give-ids.js";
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
