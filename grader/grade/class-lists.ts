import { readRoster, type Roster } from "../course/roster/read-roster.js";
import { readGradebook, type Gradebook } from "../outputs/gradebook/gradebook.js";
import { keptPath } from "../outputs/record/kept-files.js";
import type { ClassRecord } from "../outputs/record/record.js";

/** The instructor's files that say who is in the class. */
export interface ClassLists {
  roster?: Roster;
  gradebook?: Gradebook;
}

export async function readClassLists(
  { roster, gradebook }: { roster?: string; gradebook?: { path: string; column?: string; columnMax?: number } },
  assignment: string,
): Promise<ClassLists> {
  return {
    gradebook: gradebook && (await readGradebook(gradebook.path, { ...gradebook, assignment })),
    roster: roster === undefined ? undefined : await readRoster(roster),
  };
}

/** From the copies that a results folder keeps. */
export function readKeptLists(
  folder: string,
  { roster, gradebook, course }: Pick<ClassRecord, "roster" | "gradebook" | "course">,
): Promise<ClassLists> {
  const paths = {
    roster: roster && keptPath(folder, roster, "--roster"),
    gradebook: gradebook && { ...gradebook, path: keptPath(folder, gradebook.file, "--gradebook") },
  };
  return readClassLists(paths, gradebook?.assignment ?? course.assignment);
}
