// What the package exports. index.js loads it, and index.d.ts is made from it.
export { BaseTest } from "../../tests/base-test.js";
export type { Failure, PartResult, Results, Student, SubmissionResult, TestResult } from "../results/schema.js";
export { grade, type Graded, type GradeOptions } from "../grade/grade.js";
export { UserError } from "../support/user-error.js";
