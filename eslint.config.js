import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** A folder may import those on the rows above its own, and none on its row or below. */
const LAYERS = [
  ["skeleton"],
  ["engine"],
  ["tests"],
  ["reference", "handouts"],
  ["grader/support"],
  ["grader/results"],
  ["grader/course"],
  ["grader/outputs"],
  ["grader/grade"],
  ["grader/review", "grader/materials", "grader/calibrate"],
  ["grader/cli", "grader/api"],
  ["grader/bin"],
  ["scripts"],
];

const zones = [
  ...LAYERS.flatMap((row, index) =>
    row.map((target) => ({
      target,
      from: LAYERS.slice(index)
        .flat()
        .filter((folder) => folder !== target),
    })),
  ).filter(({ from }) => from.length > 0),
  { target: ["engine", "tests"], from: "skeleton", except: ["base"] },
  { target: "handouts", from: ["skeleton", "engine", "tests"] },
].map((zone) => ({ ...zone, message: "Imports go one way: see docs/architecture.md." }));

const SPECS = ["**/*.spec.ts", "**/*.fixture.ts"];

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
    ignores: SPECS,
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // A stub names the parameters that the student will use.
    files: ["skeleton/file-system.ts", "skeleton/extensions/*.ts"],
    rules: { "@typescript-eslint/no-unused-vars": "off" },
  },
  {
    ignores: SPECS,
    plugins: { "import-x": importX },
    settings: { "import-x/extensions": [".ts", ".js"], "import-x/resolver-next": [createTypeScriptImportResolver()] },
    rules: {
      "import-x/no-restricted-paths": ["error", { zones, basePath: import.meta.dirname }],
      "import-x/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }],
    },
  },
);
