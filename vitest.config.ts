import { defineConfig } from "vitest/config";

const FOLDERS = "{engine,tests,reference,grader,handouts,scripts}";

/** The project's own tests. The students' run has settings of its own, in the kit. */
export default defineConfig({
  test: {
    // `npm test` runs the quick ones. The slow ones need a browser, LibreOffice or many processes, and .ci/run adds them.
    projects: [
      { extends: true, test: { name: "quick", include: [`${FOLDERS}/**/*.spec.ts`], exclude: ["**/*.slow.spec.ts"] } },
      { extends: true, test: { name: "slow", include: [`${FOLDERS}/**/*.slow.spec.ts`] } },
    ],
    // Most specs wait on processes of their own, so no processor needs to be kept free.
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
