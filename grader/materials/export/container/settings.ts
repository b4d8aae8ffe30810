import type { Course } from "../../../course/course.js";

export const SETTINGS_FILE = "settings.json";

/** What an export tells its grader. */
export interface Settings {
  platform: "gradescope" | "prairielearn";
  course: Course;
  /** When to give up, which is a little before the platform would. */
  seconds: number;
}
