import { defaultCourse } from "../../course/load-course.js";
import { referenceFiles } from "../../course/parts/read-sources.js";

export const REFERENCE = referenceFiles()["file-system.ts"];

/** The reference, with `code` at the start of one operation and `top` at the top of the file. */
export function referenceWith(operation, code, top = "") {
  const header = new RegExp(`^  ${operation}\\(.*\\{$`, "m");
  if (!header.test(REFERENCE)) throw new Error(`the reference has no ${operation}`);
  return `${top}\n${REFERENCE.replace(header, (line) => `${line}\n${code}`)}`;
}

/** Part one at the smallest disk only, which keeps specs quick. */
export function quickJob(source, settings = {}, otherFiles = {}) {
  const { limits, seed } = defaultCourse();
  const files = { "file-system.ts": source, ...otherFiles };
  return { part: "base", files, settings: { sizes: [16384], limits, seed, ...settings } };
}

export const passesOf = (test) => test.sizes.reduce((sum, { passed }) => sum + passed, 0);
export const casesOf = (test) => test.sizes.reduce((sum, { total }) => sum + total, 0);

/** The names of the tests that lost anything. */
export const losses = ({ tests }) => tests.filter((test) => passesOf(test) < casesOf(test)).map(({ name }) => name);
