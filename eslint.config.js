import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Imports go one way. Each folder lists the paths that it may not reach. */
const FORBIDDEN_IMPORTS = {
  skeleton: "(tests|reference|grader|handouts)/",
  tests: "(reference/|grader/|handouts/|skeleton/(?!base/))",
  reference: "(grader|handouts)/",
  handouts: "(skeleton|tests|reference|grader)/",
};

export default defineConfig(
  { ignores: ["spifs-results", "sample-class", "reference/released"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      // TypeScript checks this in the source, and the few launchers in JavaScript run in every test.
      "no-undef": "off",
      "max-lines": ["error", { max: 300 }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.ts"],
    ignores: ["**/*.spec.ts", "**/*.fixture.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // A stub names the parameters that the student will use.
    files: ["skeleton/file-system.ts", "skeleton/extensions/*.ts"],
    rules: { "@typescript-eslint/no-unused-vars": "off" },
  },
  Object.entries(FORBIDDEN_IMPORTS).map(([folder, forbidden]) => ({
    files: [`${folder}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: `^(\\.\\./)+${forbidden}`, message: "Imports go one way: see docs/architecture.md." }] },
      ],
    },
  })),
);
