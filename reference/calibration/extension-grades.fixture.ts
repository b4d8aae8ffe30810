import { readFileSync } from "node:fs";
import { afterAll, expect, it } from "vitest";
import { referenceFiles, stubFiles } from "../../grader/course/parts/read-sources.js";
import { JudgePool } from "../../grader/grade/run/pool.js";
import { losses, passesOf, quickJob, REFERENCE } from "../../grader/grade/run/solutions.fixture.js";
import { projectPath } from "../../grader/support/project-path.js";
import { applyEdits } from "../../grader/calibrate/apply-edits.js";
import { loadLibrary } from "../../grader/calibrate/library.js";

const OPERATIONS = ["format", "create", "list", "rename", "remove", "copy", "open", "close", "read", "write"];

/** A correct part one that calls its own operations, which an extension may have overridden. */
const SELF_CALLING = applyEdits(REFERENCE, [
  [
    "this.#addFile(to, this.disk.bytes.subarray(start, start + size));",
    `this.create(to);
     const copy = this.disk.entry(this.#requireFile(to));
     this.disk.bytes.copyWithin(copy.start, start, start + size);
     copy.size = size;`,
  ],
  ["this.#findFile(name) !== undefined", 'this.list().split("\\n").some((line) => line.startsWith(name + " "))'],
]);

/** Adds the tests that hold for an extension whatever it is about, on the smallest disk. */
export async function checkExtension(part, newOperations, dueLosses = () => []) {
  const pool = await JudgePool.open(1);
  afterAll(() => pool.close());
  const reference = referenceFiles()[part.entry];
  const page = readFileSync(projectPath(`docs/extensions/${part.name}.md`), "utf8");
  const judge = (source, partOne = REFERENCE, options = {}) =>
    pool.judge({ ...quickJob(partOne, {}, { [part.entry]: source }), part: part.name, ...options });
  const subclass = (body) =>
    `import { FileSystem } from "../file-system.js"; export class ${part.className} extends FileSystem { ${body} }`;
  const empty = (names) => names.map((name) => `${name}() {}`).join("\n");

  it.each([
    ["the untouched stub", stubFiles()[part.entry]],
    ["a subclass that overrides nothing", subclass("")],
    ["a subclass whose new operations do nothing", subclass(empty(newOperations))],
    ["a subclass that does nothing at all", subclass(empty([...OPERATIONS, ...newOperations]))],
  ])("%s passes no case", async (_, source) => {
    const outcome = await judge(source);
    expect(outcome.buildError).toBeUndefined();
    expect(outcome.tests.map(passesOf)).toEqual(Object.keys(part.weights).map(() => 0));
  });

  const { correct } = await loadLibrary({ name: "base", entry: "file-system.ts" });
  it.each([...correct, { name: "one that calls itself", source: SELF_CALLING }])(
    "the model answer works on top of part one by $name",
    async ({ source }) => expect(losses(await judge(reference, source))).toEqual(dueLosses(source)),
  );

  it("the page names every test and new operation, and its diagrams fit 80 columns", () => {
    for (const name of [...Object.keys(part.weights), ...newOperations]) expect(page).toContain(`\`${name}`);
    const drawn = page.split("```").flatMap((piece, index) => (index % 2 === 1 ? piece.split("\n") : []));
    expect(drawn.filter((line) => line.length > 80)).toEqual([]);
  });

  const { faulty } = await loadLibrary(part);
  const outcomeOf = (name, options) =>
    judge(applyEdits(reference, faulty.find((bug) => bug.name === name).edits), REFERENCE, options);
  const firstFailureOf = async (name) => {
    const { tests } = await outcomeOf(name, { stopAtFirstFailure: true });
    return tests.flatMap(({ failures }) => failures)[0];
  };
  const findingsOf = async (name) =>
    (await outcomeOf(name)).findings.map(({ operation, rule }) => `${operation} ${rule}`);
  return { reference, page: page.replaceAll(/\s+/g, " "), judge, outcomeOf, firstFailureOf, findingsOf };
}
