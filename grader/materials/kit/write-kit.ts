import { readdir } from "node:fs/promises";
import type { Course } from "../../course/course.js";
import { UserError } from "../../support/user-error.js";
import { writeFiles } from "../../support/user-files.js";
import { kitFiles } from "./kit-files.js";

/** Writes the students' folder. It must be new or empty: anything already there would be handed out, or overwritten. */
export async function writeKit(course: Course, folder: string): Promise<void> {
  const present = await readdir(folder).catch(() => []);
  if (present.some((name) => name !== ".git")) {
    throw new UserError(`${folder} is not empty, and was left as it is. Give a new or empty folder with --out.`);
  }
  await writeFiles(folder, await kitFiles(course));
}
