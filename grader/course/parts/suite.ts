import type { BaseTest } from "../../../tests/base-test.js";
import { discoverTests } from "./discover.js";
import type { Part } from "../../../engine/part.js";
import { projectPath } from "../../support/project-path.js";

/** The engine's Suite, with all that a BaseTest has. */
export interface Suite {
  publicTests: BaseTest[];
  hiddenTests: BaseTest[];
}

/** Every test of a part: those in tests/, and those in reference/hidden/. */
export async function loadSuite(part: Part): Promise<Suite> {
  const [publicTests, hiddenTests] = await Promise.all([
    discoverTests(part),
    discoverTests(part, projectPath("reference/hidden")),
  ]);
  return { publicTests, hiddenTests };
}
