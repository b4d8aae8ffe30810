import { DateTime } from "luxon";
import type { Course } from "../../../course/course.js";
import type { HandIn } from "../../../results/schema.js";
import { listSome } from "../../../support/lists.js";
import type { Bundle } from "../bundle.js";
import { LIMITS } from "../limits.js";
import type { Clone, LaterCommit } from "../unpacked.js";
import { historyOf, openRepository, whyUnread, type Commit } from "./open-repository.js";
import { workIn } from "./work-in.js";

/** Whether a hand-in at this time would be on time. */
type Deadline = (submittedAt: string) => boolean;

interface CommitRule {
  course: Course;
  /** Grade the last commit before each student's deadline, and not the files in the folder. */
  isBeforeDue: boolean;
  deadlineOf: (handIn: HandIn) => Deadline;
}

/** How many commits of one clone have their files compared. */
const MOST_COMPARED = 200;
/** How many versions from after the deadline are kept. */
const MOST_KEPT = 30;

const DATES_CAN_BE_SET =
  "Hand-in times come from commits, and a student can set a commit's date to anything. " +
  "Where it matters, check the time of the push on the hosting site.";

/** Gives each cloned repository the time of a commit, and on request that commit's files. */
export async function useCommits<T extends Bundle>(bundles: T[], rule: CommitRule, warnings: string[]): Promise<T[]> {
  const dated: T[] = [];
  for (const bundle of bundles) dated.push({ ...bundle, ...(await readHistory(bundle, rule)) });
  const plain = bundles.filter(({ gitFolder }) => gitFolder === undefined).map(({ handIn }) => handIn.id);
  if (plain.length < bundles.length) warnings.push(DATES_CAN_BE_SET);
  if (plain.length > 0) {
    warnings.push(`Not a clone with its own .git folder on disk, so graded as it is: ${listSome(plain)}.`);
  }
  return dated;
}

async function readHistory(bundle: Bundle, { course, isBeforeDue, deadlineOf }: CommitRule): Promise<Partial<Bundle>> {
  const { gitFolder, handIn, clone = { elsewhere: [] } } = bundle;
  if (gitFolder === undefined) return {};
  try {
    const repository = await openRepository(gitFolder);
    const choose = isBeforeDue ? beforeDue : lastChange;
    const chosen = await choose({ ...bundle, clone }, historyOf(repository), deadlineOf(handIn), course);
    if (repository.isPartial && chosen.clone?.beforeDue?.later.length) throw new Error("it is a partial clone");
    return chosen;
  } catch (error) {
    const doubt = `Its git history cannot be read: ${await whyUnread(gitFolder, error)}. Or add it without --commit.`;
    return { entries: [], doubt };
  }
}

/** The time is that of the first commit with today's graded files, so a late change to the README costs nothing. */
async function lastChange(
  { handIn, clone }: Bundle & { clone: Clone },
  history: AsyncIterable<Commit>,
  isOnTime: Deadline,
  course: Course,
): Promise<Partial<Bundle>> {
  let found: { commit: Commit; key: string } | undefined;
  let [compared, mayBeOlder] = [0, false];
  for await (const commit of history) {
    const { key } = await workIn(await commit.files(), course);
    found ??= { commit, key };
    const isSame = key === found.key;
    if (isSame && commit.time < found.commit.time) found.commit = commit;
    // A late change that was taken back again is no change, so the search goes on as far as the deadline.
    if (!isSame && (course.due === undefined || isOnTime(timeOf(commit, course)))) break;
    if (commit.isCut || ++compared === MOST_COMPARED) {
      mayBeOlder = isSame;
      break;
    }
  }
  const { commit } = found as { commit: Commit };
  const note = `The hand-in time is that of the last change to graded files (${shortId(commit)}).`;
  return {
    handIn: { ...handIn, submittedAt: timeOf(commit, course), notes: [...handIn.notes, note] },
    clone: { ...clone, mayBeOlder },
  };
}

/** Later versions are kept too, so that more days can be granted when the clone is long gone. */
async function beforeDue(
  { handIn, entries: inFolder, clone }: Bundle & { clone: Clone },
  history: AsyncIterable<Commit>,
  isOnTime: Deadline,
  course: Course,
): Promise<Partial<Bundle>> {
  const late: Commit[] = [];
  let chosen: Commit | undefined;
  for await (const commit of history) {
    if (isOnTime(timeOf(commit, course))) chosen = commit;
    if (chosen) break;
    late.push(commit);
  }
  const entries = (await chosen?.files()) ?? [];
  const { key: first } = await workIn(entries, course);

  const later: LaterCommit[] = [];
  let [previous, room] = [first, LIMITS.text];
  for (const [index, commit] of late.toReversed().entries()) {
    const place = { commit: shortId(commit), submittedAt: timeOf(commit, course) };
    if (index === MOST_COMPARED || later.length === MOST_KEPT || room < 0) {
      later.push(place);
      break;
    }
    const { key, contents } = await workIn(await commit.files(), course);
    if (key === previous) continue;
    later.push({ ...place, contents });
    previous = key;
    for (const text of contents.texts.values()) room -= text.length;
  }

  const isUncommitted = late.length === 0 && !["", first].includes((await workIn(inFolder, course)).key);
  const elsewhere = [...clone.elsewhere, ...(isUncommitted ? ["the folder's uncommitted files"] : [])];
  return {
    handIn: { ...handIn, submittedAt: timeOf(chosen ?? (late[0] as Commit), course) },
    entries,
    clone: { ...clone, elsewhere, beforeDue: { commit: chosen && shortId(chosen), later } },
  };
}

function timeOf({ time }: Commit, { timeZone: zone = "utc" }: Course): string {
  const iso = DateTime.fromSeconds(time, { zone }).toISO({ suppressMilliseconds: true });
  if (iso === null) throw new Error("a commit has no valid date");
  return iso;
}

function shortId({ id }: Commit): string {
  return id.slice(0, 7);
}
