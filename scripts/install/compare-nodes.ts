// Grades one sample class on this Node and on each newer one. Every verdict must be the same, down to its words.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import type { Part } from "../../engine/part.js";
import type { SourceFiles } from "../../engine/source-files.js";
import { applyEdits } from "../../grader/calibrate/apply-edits.js";
import { loadLibrary } from "../../grader/calibrate/library.js";
import { EXTENSIONS } from "../../grader/course/parts/catalog.js";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import { MODEL_WRITTEN } from "../../grader/grade/run/own-tests.fixture.js";
import type { Results } from "../../grader/results/schema.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { AWKWARD_SOLUTIONS } from "../../reference/sample/awkward-solutions.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { correctPartOne } from "../bench/classes.js";
import { folderOfNode, NEWER_NODES } from "./other-node.js";
import { ONE_JOB, twoAtATime } from "./two-at-a-time.js";

const CORRECT = Object.keys(AWKWARD_SOLUTIONS).filter((name) => AWKWARD_SOLUTIONS[name]?.isCorrect);

/** Fails to load, with a digest of every global and of the members of each of the language's own. */
const LISTS_ITS_NAMES = `import { createHash } from "node:crypto";
const namesOf = (value) => (Object(value) === value ? Object.getOwnPropertyNames(value).sort() : []);
const isNodes = /^(Abort|Blob|Buffer|DOM|Event|Text|URL|WebAssembly|Broadcast|Message|WebSocket|[a-z])/;
const members = (name) => (isNodes.test(name) ? [] : [namesOf(globalThis[name]), namesOf(globalThis[name]?.prototype)]);
throw new Error(createHash("sha256").update(JSON.stringify(namesOf(globalThis).map((name) => [name, members(name)]))).digest("hex"));`;

const folder = mkdtempSync(join(tmpdir(), "spifs-nodes-"));
try {
  const reference = referenceFiles()[BASE_PART.entry] ?? "";
  const students: Record<string, SourceFiles> = { "lists-its-names": { [BASE_PART.entry]: LISTS_ITS_NAMES } };
  for (const [name, { edits }] of Object.entries(AWKWARD_SOLUTIONS)) {
    students[name] = { [BASE_PART.entry]: applyEdits(reference, edits) };
  }
  // A bug in each extension. The correct solutions carry the first few, which saves grading part one once more.
  for (const [turn, part] of EXTENSIONS.entries()) {
    const id = CORRECT[turn] ?? `bug-in-${part.name}`;
    students[id] = { ...(students[id] ?? correctPartOne(turn).files), ...(await firstBugOf(part)) };
  }
  students["bug-in-part-one"] = { ...(await firstBugOf(BASE_PART)), "tests/mine.test.ts": MODEL_WRITTEN };
  for (const [id, files] of Object.entries(students)) await writeFiles(join(folder, "class", id), files);
  await writeFiles(folder, { "course.yaml": "sizes: 16KiB\nownTests: { points: 10 }" });

  const nodes = [process.execPath];
  for (const major of NEWER_NODES) nodes.push(join(await folderOfNode(major), "node"));
  const [expected = {}, ...others] = await twoAtATime(nodes, gradeOn);
  assert.match(JSON.stringify(expected["lists-its-names"]), /Error: [0-9a-f]{64}/);
  for (const [at, verdicts] of others.entries()) {
    assert.deepEqual(verdicts, expected);
    const solutions = `${Object.keys(expected).length} solutions`;
    console.log(`✓ Node ${NEWER_NODES[at]} gives the verdicts of ${process.version} on ${solutions}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

async function firstBugOf(part: Part): Promise<SourceFiles> {
  const { reference, faulty } = await loadLibrary(part);
  return { [part.entry]: applyEdits(reference, faulty[0]?.edits ?? []) };
}

async function gradeOn(node: string): Promise<Record<string, unknown>> {
  const out = mkdtempSync(join(folder, "results-"));
  const args = ["grade", "class", "--out", out, ...ONE_JOB];
  await execa(node, [projectPath("grader/bin/spifs.js"), ...args], { cwd: folder });
  const { submissions } = JSON.parse(readFileSync(join(out, "results.json"), "utf8")) as Results;
  for (const [name, { isCorrect }] of Object.entries(AWKWARD_SOLUTIONS)) {
    const partOne = submissions.find(({ id }) => id === name)?.parts[0];
    assert.equal(partOne && partOne.score === partOne.maxScore, isCorrect, name);
  }
  const graded = new Set(submissions.flatMap(({ parts }) => parts.map(({ name }) => name)));
  for (const { name } of EXTENSIONS) assert.ok(graded.has(name), `No solution was graded on ${name}.`);
  assert.ok(submissions.some(({ parts }) => parts.some((part) => part.ownTests && part.score === 10)));
  return Object.fromEntries(submissions.map(({ id, parts, tests, findings }) => [id, { parts, tests, findings }]));
}
