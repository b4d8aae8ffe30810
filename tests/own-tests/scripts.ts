import type { Scripts } from "../../engine/own-tests/protocol.js";

export const OWN_TEST_SCRIPTS = {
  harness: "tests/own-tests/harness.ts",
  driver: "tests/own-tests/driver.ts",
  vitest: "tests/own-tests/vitest.ts",
  rules: "tests/part-one/model.ts",
  helpers: "engine/judge/compare-files.ts",
} satisfies Scripts;

/** Runs beside the student's own solution in `npm run bugs`. */
export const PRACTICE_DRIVER = "tests/own-tests/practice-driver.ts";
