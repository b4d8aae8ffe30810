import { defineConfig } from "vitest/config";

/** The project's own tests. The students' run has its own settings, in tests/. */
export default defineConfig({
  test: {
    include: ["{engine,grader,handouts,scripts}/**/*.spec.ts"],
    // Most specs wait on processes of their own, so no processor needs to be kept free.
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
