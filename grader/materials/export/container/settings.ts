import type { Course } from "../../../course/course.js";
import type { PlatformName } from "./platforms.js";

export const SETTINGS_FILE = "settings.json";

/** What an export tells its grader. */
export interface Settings {
  platform: PlatformName;
  course: Course;
  /** When to give up, which is a little before the platform would. */
  seconds: number;
}
