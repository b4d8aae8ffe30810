// The model-written solutions that were each written from the rules alone, in a design of their own.
import { readSourceFiles } from "../../../engine/source-files.js";
import { naturalSolution } from "../../../reference/sample/natural-solution.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { projectPath } from "../../support/project-path.js";

/** Twelve part ones. All natural solutions come from one template, so only one of them is here. */
export const PART_ONES = {
  reference: referenceFiles()["file-system.ts"],
  natural: naturalSolution(1),
  ...correctSolutions("base"),
};

export function correctSolutions(part) {
  return readSourceFiles(projectPath("reference/calibration", part, "correct"));
}
