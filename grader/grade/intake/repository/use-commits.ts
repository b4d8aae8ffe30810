import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";
import { DateTime } from "luxon";
import { messageOf } from "../../../../engine/message-of.js";
import type { HandIn } from "../../../results/schema.js";
import { listSome } from "../../../support/list-some.js";
import { isFromLms, type Bundle } from "../bundle.js";
import { isStub } from "../../../course/parts/started-extensions.js";
import { byPath, type Entry } from "../entry.js";
import { MAIN } from "../names.js";
import { unpack } from "../unpack.js";
import { commitsOf, type Commit } from "./open-repository.js";

interface CommitRule {
  timeZone?: string;
  /** For grading the last commit before each student's deadline. Without it, the files in the folder are graded. */
  isOnTime?: (handIn: HandIn) => boolean;
}

const DATES_CAN_BE_SET =
  "Hand-in times come from commits, and a student can set a commit's date to anything. " +
  "Where it matters, check the time of the push on the hosting site.";

/** Gives each cloned repository the time of a commit, and on request that commit's files. */
export async function useCommits<T extends Bundle>(bundles: T[], rule: CommitRule, warnings: string[]): Promise<T[]> {
  const dated: T[] = [];
  const [plain, cutShort]: [string[], string[]] = [[], []];
  for (const bundle of bundles) {
    const gitFolder = isFromLms(bundle) ? undefined : gitFolderOf(bundle.entries);
    if (gitFolder === undefined) plain.push(bundle.handIn.id);
    const { hasLater, ...changes }: Choice = gitFolder ? await chooseCommit(bundle, gitFolder, rule).catch(unread) : {};
    if (hasLater) cutShort.push(bundle.handIn.id);
    dated.push({ ...bundle, ...changes });
  }
  if (plain.length < bundles.length) warnings.push(DATES_CAN_BE_SET);
  if (plain.length > 0) {
    warnings.push(`Not a clone with its own .git folder on disk, so graded as it is: ${listSome(plain)}.`);
  }
  if (cutShort.length > 0) warnings.push(`Commits after the deadline were not graded for ${listSome(cutShort)}.`);
  return dated;
}

type Choice = Partial<Bundle> & { hasLater?: boolean };

async function chooseCommit(
  { handIn }: Bundle,
  gitFolder: string,
  { timeZone = "utc", isOnTime }: CommitRule,
): Promise<Choice> {
  const at = (commit: Commit, note: string): HandIn => {
    const time = DateTime.fromSeconds(commit.time, { zone: timeZone });
    const submittedAt = time.toISO({ suppressMilliseconds: true });
    if (submittedAt === null) throw new Error("a commit has no valid date");
    return { ...handIn, submittedAt, notes: [...handIn.notes, `${note} (${commit.id.slice(0, 7)}).`] };
  };

  let last = handIn;
  for await (const commit of commitsOf(gitFolder)) {
    const hasLater = last !== handIn;
    if (!hasLater) last = at(commit, "The hand-in time is that of the last commit");
    if (!isOnTime) return { handIn: last };
    const chosen = at(commit, "This is the last commit before the deadline");
    if (!isOnTime(chosen)) continue;
    const entries = (await commit.files()).sort(byPath);
    if (!hasLater || (await holdsWork(entries))) return { handIn: chosen, entries, hasLater };
    break;
  }
  const doubt =
    "No commit before the deadline holds any work. To grade it as late work, add this repository with --commit last.";
  return { handIn: last, entries: [], doubt };
}

function unread(error: unknown): Choice {
  const isMissing = (error as { code?: string }).code === "NotFoundError";
  const cause = isMissing ? "a commit is missing, as in a shallow or empty clone" : messageOf(error);
  const doubt = `Its git history cannot be read: ${cause}. Clone it again in full, or add it without --commit.`;
  return { entries: [], doubt };
}

async function holdsWork(entries: Entry[]): Promise<boolean> {
  const { texts } = await unpack(entries);
  const isWork = ([, text]: [string, string]): boolean =>
    /\bextends\s+BaseFileSystem\b/.test(text) && !isStub(text, MAIN);
  return [...texts].some(isWork);
}

/** The hand-in's own folder, or one below it that holds all of its files. One above it is the instructor's. */
function gitFolderOf(entries: Entry[]): string | undefined {
  const { location, path = "" } = entries.find((entry) => entry.location) ?? {};
  if (location === undefined) return undefined;
  const names = path.split("/");
  const folders = names.map((_, depth) => names.slice(depth).reduce((folder) => dirname(folder), location));
  return folders
    .filter((_, depth) => entries.every((entry) => entry.path.startsWith(names.slice(0, depth).join("/"))))
    .map((folder) => join(folder, ".git"))
    .find((folder) => lstatSync(folder, { throwIfNoEntry: false })?.isDirectory());
}
