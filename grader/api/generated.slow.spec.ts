// After a change to the source, `npx vitest run grader/api/generated --update` renews these files.
import { generateDtsBundle } from "dts-bundle-generator";
import { format, resolveConfig } from "prettier";
import { expect, it } from "vitest";
import { z } from "zod";
import { PARTS } from "../course/parts/catalog.js";
import { COURSE_FILE_SHAPE } from "../course/schema.js";
import { rulesPage } from "../materials/handout/rules-page.fixture.js";
import { resultsSchema } from "../results/schema.js";
import { projectPath } from "../support/project-path.js";

async function expectFile(path, text) {
  const filepath = projectPath(path);
  const formatted = await format(text, { ...(await resolveConfig(filepath)), filepath });
  await expect(formatted, "run npx vitest run grader/api/generated --update").toMatchFileSnapshot(filepath);
}

it("keeps the schema of results.json current", async () => {
  // As input, so that a later version may add fields.
  await expectFile("schemas/results.schema.json", JSON.stringify(z.toJSONSchema(resultsSchema, { io: "input" })));
});

it("keeps the schema of course.yaml current", async () => {
  await expectFile("schemas/course.schema.json", JSON.stringify(COURSE_FILE_SHAPE));
});

it("keeps the manual's list of rules current", async () => {
  await expectFile("docs/rules.md", rulesPage(PARTS));
});

it("keeps the API's types current", async () => {
  const entry = {
    filePath: projectPath("grader/api/api.ts"),
    output: { noBanner: true, exportReferencedTypes: false },
  };
  const [types] = generateDtsBundle([entry], { preferredConfigPath: projectPath("tsconfig.json") });
  expect(types).not.toMatch(/BufferPool|Connection|CallChecker/);
  await expectFile(
    "grader/api/index.d.ts",
    `/* eslint-disable -- made from api.ts by generated.slow.spec.ts */\n${types}`,
  );
});
