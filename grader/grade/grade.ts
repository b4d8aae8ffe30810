import { accessSync, constants, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { keepFile } from "../outputs/record/kept-files.js";
import { DEFAULT_FOLDER } from "../outputs/record/open-results.js";
import { readClass, salvageClass } from "../outputs/record/read-class.js";
import type { ClassRecord, StoredClass } from "../outputs/record/record.js";
import { cannotWrite } from "../results/cannot-write.js";
import type { HandIn } from "../results/schema.js";
import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";
import { carriedAttempts, carriedIsolationsOf } from "./carry-over.js";
import { readClassLists, readKeptLists, type ClassLists } from "./class-lists.js";
import { commitRule, type CommitChoice } from "./commit-rule.js";
import { gradeClass, type Counts, type Running } from "./grade-class.js";
import { identifyStudents } from "./identify-students.js";
import { admit } from "./intake/admit.js";
import { keepAttempt, readAttempt, type Intake } from "./intake/attempt.js";
import { readAttempts } from "./intake/intake.js";
import { confirmLeavingOut, isSameClass, publish, refuseNewWork, type Confirm, type Published } from "./publish.js";
import { settleCourse } from "./settle-course.js";

const NO_ISOLATION = "none needed, since no code was run";

export interface GradeOptions extends Running {
  /** The folder for results and reports. The default is spifs-results. */
  out?: string;
  /** The course file. The default is ./course.yaml, if there is one. */
  config?: string;
  /** Disk sizes in bytes, in place of the course's. */
  sizes?: number[];
  /** An LMS's export to fill in, and which column of it when that is not obvious. */
  gradebook?: { path: string; column?: string; columnMax?: number };
  /** A CSV or .xlsx file that ties ids, logins, emails, anonymous codes and teams to students. */
  roster?: string;
  /** For cloned repositories: take the time from the last commit, or grade the last one before the deadline. */
  commit?: CommitChoice;
  /** Joins the work to the class that is already in `out`. With no paths, that class is graded again. */
  add?: boolean;
  /** Whose work it is, for a file that came by email: an id, username, email, student number or name. */
  student?: string;
  /** Asked before a run without `add` leaves out students of the class in `out`. By default they are left out. */
  confirm?: Confirm;
}

export interface Graded extends Published {
  /** How many distinct parts were run now, and how many were saved by an earlier run. */
  counts: Counts;
  /** What was assumed in this run. It is about the command, so results.json does not hold it. */
  remarks: string[];
}

/** Another run changed the class while this one was testing. */
class ClassChanged extends Error {}

/** Grades what is at `paths`, and writes results, scores and reports into the output folder. */
export async function grade(paths: readonly string[], options: GradeOptions = {}): Promise<Graded> {
  const out = resolve(options.out ?? DEFAULT_FOLDER);
  const isRegrade = options.add && paths.length === 0;
  const readEarlier = (): StoredClass | undefined => {
    // Replacing the class is how a damaged record is mended.
    const stored = options.add ? readClass(out) : salvageClass(out);
    if (stored || !isRegrade) return stored;
    throw new UserError(`${shownPath(out)} holds no class to grade again. Give a path, or another --out.`);
  };
  let earlier = readEarlier();
  const { course, courseFile } = await settleCourse(out, options, options.add ? earlier : undefined);
  // A wrong export or roster is refused before any grading.
  const given = await readClassLists(options, course.assignment);
  const commits =
    options.commit && commitRule(options.commit, course, await identifierFor(out, earlier?.record, given, options));
  const ownFiles = [out, courseFile, options.gradebook?.path, options.roster].flatMap((path) =>
    path ? resolve(path) : [],
  );
  const intake = isRegrade ? { attempts: [], warnings: [] } : await readAttempts(paths, { ignore: ownFiles, commits });

  // Doing it again is quick, since the outcome of every test run is saved.
  for (let { confirm } = options; ; confirm = undefined) {
    try {
      return await gradeInto(out, earlier, intake, { ...options, confirm });
    } catch (error) {
      if (!(error instanceof ClassChanged)) throw error;
      earlier = readEarlier();
    }
  }
}

async function gradeInto(
  out: string,
  earlier: StoredClass | undefined,
  intake: Intake,
  options: GradeOptions,
): Promise<Graded> {
  const joined = options.add ? earlier : undefined;
  const { remarks, ...settings } = await settleCourse(out, options, joined);
  const { course } = settings;
  if (options.add && joined === undefined)
    remarks.push(`${shownPath(out)} held no class to add to, so this begins one.`);
  makeFolder(out);
  const kept = keepLists(out, options, course.assignment, earlier?.record, remarks);
  const lists = await readKeptLists(out, { ...kept, course });
  const identify = (handIns: HandIn[]): HandIn[] => identifyStudents(handIns, lists).handIns;
  const known = joined?.record?.attempts.map((it) => readAttempt(out, it)) ?? carriedAttempts(joined?.results);
  const { attempts, warnings } = admit(known, intake.attempts, { student: options.student, identify });
  const handIns = attempts.map(({ handIn }) => handIn);
  if (!options.add) await confirmLeavingOut(earlier, handIns, options.confirm);

  const { counts, isolations, advice, ...tested } = await gradeClass(attempts, course, out, lists, options);
  const carriedIsolations = joined && attempts.some((it) => it.carried) ? carriedIsolationsOf(joined) : undefined;
  const kinds = [...new Set([...isolations, ...(carriedIsolations ?? [])])];
  const record = {
    ...settings,
    ...kept,
    ...tested,
    attempts: attempts.map((attempt) => keepAttempt(out, attempt)),
    isolation: kinds.sort().join("; or ") || NO_ISOLATION,
    carriedIsolations,
    downloadWarnings: [...new Set([...(joined?.record?.downloadWarnings ?? []), ...intake.warnings])],
  };
  const published = await publish(out, record, (latest) => {
    if (!options.add) refuseNewWork(out, latest, [earlier, { record }]);
    if (!isSameClass(latest, earlier)) throw new ClassChanged();
  });
  return { ...published, counts, remarks: [...warnings, ...remarks, ...advice] };
}

function makeFolder(out: string): void {
  try {
    mkdirSync(out, { recursive: true });
    accessSync(out, constants.W_OK);
  } catch (error) {
    throw cannotWrite(out, error);
  }
}

/** It knows the lists that were given, or else kept, and the class being added to. */
async function identifierFor(
  out: string,
  record: ClassRecord | undefined,
  given: ClassLists,
  { add }: GradeOptions,
): Promise<(handIns: HandIn[]) => HandIn[]> {
  const needed = { ...(given.gradebook && { gradebook: undefined }), ...(given.roster && { roster: undefined }) };
  const kept = record && (await readKeptLists(out, { ...record, ...needed }));
  const lists = { gradebook: given.gradebook ?? kept?.gradebook, roster: given.roster ?? kept?.roster };
  return (handIns) =>
    identifyStudents([...handIns, ...((add && record?.tested) || [])], lists).handIns.slice(0, handIns.length);
}

/** Even a run that replaces the class fills the last export again, or that would be left with the old scores. */
function keepLists(
  out: string,
  { gradebook, roster, add }: GradeOptions,
  assignment: string,
  earlier: ClassRecord | undefined,
  remarks: string[],
): Pick<ClassRecord, "gradebook" | "roster"> {
  const lastGradebook = gradebook ? undefined : earlier?.gradebook;
  const lastRoster = roster === undefined && (add || lastGradebook) ? earlier?.roster : undefined;
  if (lastGradebook) {
    remarks.push(
      `${lastGradebook.file.name} was filled again as it was last given. If it has changed, give --gradebook a new export.`,
    );
  }
  if (lastRoster)
    remarks.push(`The roster is ${lastRoster.name} as it was last given. If it has changed, give it with --roster.`);
  const { column, columnMax } = gradebook ?? {};
  return {
    gradebook: gradebook ? { file: keepFile(out, gradebook.path), column, columnMax, assignment } : lastGradebook,
    roster: roster === undefined ? lastRoster : keepFile(out, roster),
  };
}
