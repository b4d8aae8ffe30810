import { readSourceFiles, type SourceFiles } from "../../../engine/source-files.js";
import { projectPath } from "../../support/project-path.js";

/** The untouched stubs, as students get them. */
export function stubFiles(): SourceFiles {
  return readSourceFiles(projectPath("skeleton"));
}

/** The model answers, laid out as a student's skeleton/ is. */
export function referenceFiles(): SourceFiles {
  return readSourceFiles(projectPath("reference/solution"));
}
