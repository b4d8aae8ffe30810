import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { SourceFiles } from "../../../../engine/source-files.js";
import { BASE_PART } from "../../../../tests/part.js";

/** What the course has decided. `spifs kit` writes it to course.json, beside this file. */
export interface KitSettings {
  weights: Readonly<Record<string, number>>;
  /** Absent means the default sizes. */
  sizes?: number[];
  limits: { caseSeconds: number; memoryMiB: number };
  /** Absent means that an extension is worth the sum of its tests' weights. */
  extensionPoints?: number;
  /** By extension. It tells an untouched stub from one that has been started. */
  stubDigests: Record<string, string>;
  /** By test, the titles of the cases that count. Any other is the student's own. Absent means that all count. */
  publicCases?: Record<string, string[]>;
  /** The course's copy of skeleton/base/, which grading uses whatever the student has made of theirs. */
  base: SourceFiles;
}

export const KIT_FOLDER = fileURLToPath(new URL("../../../../", import.meta.url));
export const SKELETON_FOLDER = fileURLToPath(new URL("../../../../skeleton/", import.meta.url));

const file = new URL("course.json", import.meta.url);

export const SETTINGS: KitSettings = existsSync(file)
  ? (JSON.parse(readFileSync(file, "utf8")) as KitSettings)
  : { weights: BASE_PART.weights, limits: { caseSeconds: 1, memoryMiB: 512 }, stubDigests: {}, base: {} };
