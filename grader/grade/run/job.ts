export type { JudgeSettings } from "../../../engine/judge/case-runner.js";
export type { Job } from "../../../engine/judge/judge-part.js";
export type { PartOutcome, TestOutcome } from "../../../engine/judge/part-outcome.js";
