import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { StubDigest } from "../../../../engine/build/is-started.js";
import type { JudgeSettings } from "../../../../engine/judge/case-runner.js";
import type { Weighting } from "../../../../engine/score/score-submission.js";
import type { SourceFiles } from "../../../../engine/source-files.js";
import { BASE_PART } from "../../../../tests/part-one/part.js";
import { ROOT } from "./places.js";

/** What the course has decided. `spifs kit` writes it to SETTINGS_FILE. */
export interface KitSettings extends Weighting, Omit<JudgeSettings, "seed" | "scoring"> {
  /** By extension. It tells an untouched stub from one that has been started. */
  stubDigests: Record<string, StubDigest>;
  /** By test, the titles of the cases that count. Any other is the student's own. Absent means that all count. */
  publicCases?: Record<string, string[]>;
  /** Present when a student's own tests earn marks. They tell those from the course's. */
  publicTestDigests?: string[];
  /** The course's copy of skeleton/base/, which grading uses whatever the student has made of theirs. */
  base: SourceFiles;
}

/** Where a kit keeps all that a student need not look at. */
export const BUILT_FOLDER = ".spifs";
export const SETTINGS_FILE = `${BUILT_FOLDER}/course.json`;
/** Files wait here, under their paths in the kit, until a test imports them. */
export const STAND_INS_FOLDER = `${BUILT_FOLDER}/stand-ins`;

export const KIT_FOLDER = fileURLToPath(ROOT);
export const SKELETON_FOLDER = join(KIT_FOLDER, "skeleton");
export const TESTS_FOLDER = join(KIT_FOLDER, "tests");

const WITHOUT_A_COURSE: KitSettings = {
  weights: BASE_PART.weights,
  partTwo: { mode: "optional", points: 100 },
  limits: { caseSeconds: 1, memoryMiB: 512 },
  stubDigests: {},
  base: {},
};

const file = join(KIT_FOLDER, SETTINGS_FILE);

export const SETTINGS = existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as KitSettings) : WITHOUT_A_COURSE;
