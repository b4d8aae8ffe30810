import { defineConfig } from "vitest/config";
import { ScoreReporter } from "./run/reporter.js";
import { KIT_FOLDER } from "./settings.js";

const SUITE = "grader/materials/kit/tools/run/suite.ts";

export default defineConfig({
  root: KIT_FOLDER,
  test: {
    include: [SUITE],
    provide: { names: [] },
    reporters: [new ScoreReporter()],
    // The suite keeps time itself, since vitest cannot stop a loop.
    testTimeout: 0,
    // The suite builds the student's files itself, so vitest does not know that it depends on them.
    watchTriggerPatterns: [{ pattern: /\/(skeleton|tests)\/.*\.([cm]?[jt]s|json)$/, testsToRun: () => SUITE }],
  },
});
