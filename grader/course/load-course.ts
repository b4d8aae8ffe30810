import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { DAMAGED, decodeText } from "../support/decode-text.js";
import { readUserFile } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";
import type { Course } from "./course.js";
import { parseCourse } from "./parse-course.js";
import { courseFileSchema } from "./schema.js";

const MAX_MIB = 1;

/** Reads the course file at `path`. With no path, it reads ./course.yaml if there is one, else gives the defaults. */
export async function loadCourse(path?: string): Promise<Course> {
  const file = path ?? findCourseFile();
  if (file === undefined) return defaultCourse();
  const bytes = await readUserFile(file, { what: "course file", flag: "--config", maxMiB: MAX_MIB });
  const { text, encoding } = decodeText(bytes);
  // A code page can only be guessed, and a wrong guess would garble names and reasons that students read.
  if (!/^utf/i.test(encoding)) {
    const garbled = encoding === DAMAGED ? /\ufffd/ : /\P{ASCII}/u;
    const line = text.split("\n").findIndex((words) => garbled.test(words)) + 1;
    throw new UserError(`${file}, line ${line}: The text is not Unicode. Save the file as UTF-8.`);
  }
  const course = parseCourse(text, file);
  const { handoutTemplates } = course;
  return handoutTemplates ? { ...course, handoutTemplates: resolve(dirname(file), handoutTemplates) } : course;
}

/** The course file in the current folder, if there is one. */
export function findCourseFile(): string | undefined {
  return ["course.yaml", "course.yml"].find((name) => existsSync(name));
}

export function defaultCourse(): Course {
  return courseFileSchema.parse({});
}
