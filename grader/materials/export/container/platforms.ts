// All that differs between the platforms at grading time.
import { dirname, join } from "node:path";
import type { Course } from "../../../course/course.js";
import type { SubmissionResult } from "../../../results/schema.js";
import { autolabOutput } from "./autolab.js";
import type { Ending } from "./ending.js";
import { gradescopeResult, readMetadata, settleLateness } from "./gradescope.js";
import { portableResult } from "./portable.js";
import { prairieLearnResult } from "./prairielearn.js";

export type PlatformName = "gradescope" | "prairielearn" | "autolab" | "portable";

export const SETTINGS_FILE = "settings.json";

/** What an export tells its grader. */
export interface Settings {
  platform: PlatformName;
  course: Course;
  /** When to give up, which is a little before the platform would. */
  seconds: number;
}

interface Platform {
  /** The files of a result, by name. */
  result(ending: Ending, course: Course): Record<string, string>;
  /** Whether only staff can read what the grader prints. */
  isLogPrivate: boolean;
  /** How `late` and `students` apply. Without it, the platform keeps the deadlines and does not say who handed in. */
  policy?(upload: string, course: Course): (tested: SubmissionResult) => SubmissionResult;
}

export const PLATFORMS: Record<PlatformName, Platform> = {
  gradescope: {
    result: (ending, { feedback }) => ({ "results.json": JSON.stringify(gradescopeResult(ending, feedback)) }),
    isLogPrivate: true,
    policy(upload, course) {
      const metadata = readMetadata(join(dirname(upload), "submission_metadata.json"));
      return (tested) => settleLateness(tested, metadata, course);
    },
  },
  prairielearn: {
    result: (ending, { feedback }) => ({ "results.json": JSON.stringify(prairieLearnResult(ending, feedback)) }),
    isLogPrivate: true,
  },
  autolab: {
    result: (ending, course) => ({ "output.txt": autolabOutput(ending, course) }),
    // The makefile sends the log to a file, and prints only the result.
    isLogPrivate: true,
  },
  portable: { result: portableResult, isLogPrivate: false },
};
