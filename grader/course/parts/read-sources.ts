import { readdirSync, readFileSync } from "node:fs";
import { codeDigest } from "../../../engine/build/is-started.js";
import { readSourceFiles, type SourceFiles } from "../../../engine/source-files.js";
import { projectPath } from "../../support/project-path.js";

/** The untouched stubs, as students get them. */
export function stubFiles(): SourceFiles {
  return readSourceFiles(projectPath("skeleton"));
}

/** They tell the public tests of part one, as students get them, from a student's own. */
export function publicTestDigests(): string[] {
  const names = readdirSync(projectPath("tests")).filter((name) => name.endsWith(".test.ts"));
  return names.map((name) => codeDigest(readFileSync(projectPath("tests", name), "utf8")));
}

/** The model answers, laid out as a student's skeleton/ is. */
export function referenceFiles(): SourceFiles {
  return readSourceFiles(projectPath("reference/solution"));
}
