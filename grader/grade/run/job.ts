import type { SourceFiles } from "../../../engine/source-files.js";
import type { Course } from "../../course/course.js";
import type { TestResult } from "../../results/schema.js";

/** The settings that can change a verdict. Weights and policy cannot, so they come later. */
export type JudgeSettings = Pick<Course, "sizes" | "limits" | "seed">;

/** One part of one submission, to be run against all of that part's tests. */
export interface Job {
  /** The part's name. */
  part: string;
  files: SourceFiles;
  settings: JudgeSettings;
  /** For mutation testing, where one failure says it all. The cases after it count as not passed. */
  stopAtFirstFailure?: boolean;
}

export type TestOutcome = Pick<TestResult, "name" | "sizes" | "failures">;

/** What happened, with no points attached yet. */
export interface PartOutcome {
  part: string;
  buildError?: string;
  tests: TestOutcome[];
}
