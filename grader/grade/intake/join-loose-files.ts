import { studentFinder } from "../../results/find-student.js";
import type { HandIn } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";
import { whereIs, withId, type Attempt } from "./attempt.js";
import { isFromLms } from "./bundle.js";

export interface Whose {
  /** The student that the instructor says all of it is from. */
  student?: string;
  /** Adds what the roster and the gradebook know of each student. */
  identify?: (handIns: HandIn[]) => HandIn[];
}

/** A file that came by email belongs to the student that it is named after, in an LMS's download or an earlier run. */
export function joinLooseFiles(attempts: Attempt[], run: number, whose: Whose, warnings: string[]): Attempt[] {
  if (attempts.every(isFromLms)) return attempts;
  const enrolled = attempts.filter(isFromLms);
  const find = finderOf(enrolled.length > 0 ? enrolled : attempts.filter((attempt) => attempt.run < run), whose);
  const placeIn = (id: string, { run, download }: Attempt): string => JSON.stringify([id, run, download]);
  const taken = new Set(attempts.map((attempt) => placeIn(attempt.handIn.id, attempt)));
  const unmatched: string[] = [];
  const joined = attempts.map((attempt) => {
    if (isFromLms(attempt) || attempt.doubt) return attempt;
    const [id, ...others] = find(attempt.handIn.id);
    if (id === attempt.handIn.id) return attempt;
    // Two things in one download are two students', however alike their names.
    if (id !== undefined && others.length === 0 && !taken.has(placeIn(id, attempt))) {
      taken.add(placeIn(id, attempt));
      return withId(attempt, id);
    }
    if (attempt.run === run && enrolled.length > 0) unmatched.push(whereIs(attempt));
    return attempt;
  });
  if (unmatched.length > 0) {
    warnings.push(
      `Counted as new students, since no one student in the class goes by their names: ${listSome(unmatched)}. ` +
        "If one is a student's who is there already, add it again with --add --student and that student's id.",
    );
  }
  return joined;
}

/** Gives ids. Canvas writes Ann Abel as abelann, so a key's words are tried run together too. */
export function finderOf(
  attempts: readonly Attempt[],
  { identify = (handIns) => handIns }: Whose,
): (key: string) => string[] {
  const preferred = [...attempts.filter((attempt) => !isFromLms(attempt)), ...attempts.filter(isFromLms)];
  const find = studentFinder(identify([...new Map(preferred.map(({ handIn }) => [handIn.id, handIn])).values()]));
  return (key) => {
    const words = key.match(/\p{L}+/gu) ?? [];
    const joined = /\d/.test(key) ? [] : words.map((_, at) => [...words.slice(at), ...words.slice(0, at)].join(""));
    const found = [key, ...joined].map(find).find((handIns) => handIns.length > 0) ?? [];
    return found.map(({ id }) => id);
  };
}
