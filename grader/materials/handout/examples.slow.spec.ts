import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { markdown } from "../../../handouts/markdown/parse.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { editedSolution, type Kit, makeKit, OVERWRITE_GROWS } from "../kit/kit.fixture.js";

describe("the examples in the kit's handout", () => {
  let kit: Kit;
  let handout: string;
  const listingWith = (words: string): string =>
    markdown.parse(handout, {}).find(({ type, content }) => type === "fence" && content.includes(words)).content;

  beforeAll(async () => {
    kit = await makeKit();
    const paths = ["HANDOUT.md", "reference.md", ...EXTENSIONS.map(({ name }) => `extensions/${name}.md`)];
    handout = (await Promise.all(paths.map((path) => kit.read(path)))).join("\n");
  });
  afterAll(() => kit.remove());

  it("has a test that passes a correct solution and fails a wrong one", async () => {
    await kit.write({ "tests/mine.test.ts": listingWith("class MyTest") });
    await kit.solve(editedSolution());
    expect(await kit.run("test", ["mine"])).toMatchObject({ exitCode: 0, output: expect.stringContaining("✓ mine") });
    await kit.solve(editedSolution(["end > entry.size", "end > entry.size + 1"]));
    expect((await kit.run("test", ["mine"])).output).toMatch(/read breaks rule R2[^]*✗ mine /);
  });

  it("has a test with a check of its own, which passes a correct solution and fails a wrong one", async () => {
    await kit.write({ "tests/results.test.ts": listingWith("class ResultsTest") });
    await kit.solve(editedSolution());
    expect(await kit.run("test", ["results"])).toMatchObject({ exitCode: 0 });
    await kit.solve(editedSolution(["end);\n    handle.position = end;\n    return count;", "end); return 0;"]));
    expect((await kit.run("test", ["results"])).output).toMatch(/✗ results /);
  });

  it("shows a failure as npm test prints it", async () => {
    await kit.solve(editedSolution(OVERWRITE_GROWS));
    expect((await kit.run("test", ["write", "lifecycle"])).output).toContain(listingWith("✗ write"));
  });

  it("has a shell session that runs", async () => {
    await kit.solve(editedSolution());
    const { output, exitCode } = await kit.run("shell", [], { input: listingWith("hexdump entry") });
    expect(output).toMatch(/= 5[^]*6e 6f 74 65 73 00[^]*The disk is consistent/);
    expect(exitCode).toBe(0);
  });

  it("names only commands, files and figures that the kit has", async () => {
    const { scripts } = JSON.parse(await kit.read("package.json"));
    expect(Object.keys(scripts)).toEqual(expect.arrayContaining(handout.match(/(?<=npm run )[\w:-]+/g)));
    const paths = handout.match(/(\.spifs|\b(skeleton|tests|figures))\/[\w/-]+\.(ts|svg)/g);
    expect(paths.length).toBeGreaterThan(10);
    for (const path of paths) await expect(kit.read(path)).resolves.not.toBe("");
  });
});
