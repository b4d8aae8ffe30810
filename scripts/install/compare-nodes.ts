// Grades one sample class on this Node and on each newer one. Every verdict must be the same, down to its words.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { applyEdits } from "../../grader/calibrate/apply-edits.js";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import type { Results } from "../../grader/results/schema.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/write-files.js";
import { AWKWARD_SOLUTIONS } from "../../reference/sample/awkward-solutions.js";
import { BASE_PART } from "../../tests/part.js";
import { mixed } from "../bench/classes.js";
import { folderOfNode, NEWER_NODES } from "./other-node.js";

/** One with a bug in each extension, and one with a bug in part one. */
const OF_THE_MIXED_CLASS = [1, 4, 7, 10, 13, 16, 2];

/** Fails to load, with a digest of every global and of the members of each of the language's own. */
const LISTS_ITS_NAMES = `import { createHash } from "node:crypto";
const namesOf = (value) => (Object(value) === value ? Object.getOwnPropertyNames(value).sort() : []);
const isNodes = /^(Abort|Blob|Buffer|DOM|Event|Text|URL|WebAssembly|Broadcast|Message|WebSocket|[a-z])/;
const members = (name) => (isNodes.test(name) ? [] : [namesOf(globalThis[name]), namesOf(globalThis[name]?.prototype)]);
throw new Error(createHash("sha256").update(JSON.stringify(namesOf(globalThis).map((name) => [name, members(name)]))).digest("hex"));`;

const folder = mkdtempSync(join(tmpdir(), "spifs-nodes-"));
try {
  const reference = referenceFiles()[BASE_PART.entry] ?? "";
  await writeFiles(join(folder, "class/lists-its-names"), { [BASE_PART.entry]: LISTS_ITS_NAMES });
  for (const [name, { edits }] of Object.entries(AWKWARD_SOLUTIONS)) {
    await writeFiles(join(folder, "class", name), { [BASE_PART.entry]: applyEdits(reference, edits) });
  }
  for (const number of OF_THE_MIXED_CLASS) await writeFiles(join(folder, `class/mixed-${number}`), mixed(number).files);

  const expected = await gradeOn(process.execPath);
  assert.match(JSON.stringify(expected["lists-its-names"]), /Error: [0-9a-f]{64}/);
  for (const major of NEWER_NODES) {
    assert.deepEqual(await gradeOn(join(await folderOfNode(major), "node")), expected);
    console.log(
      `✓ Node ${major} gives the verdicts of ${process.version} on ${Object.keys(expected).length} solutions`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}

async function gradeOn(node: string): Promise<Record<string, unknown>> {
  const out = join(folder, createHash("sha256").update(node).digest("hex"));
  const args = ["grade", "class", "--sizes", "16KiB", "--out", out];
  await execa(node, [projectPath("grader/bin/spifs.js"), ...args], { cwd: folder });
  const { submissions } = JSON.parse(readFileSync(join(out, "results.json"), "utf8")) as Results;
  for (const { id, score, maxScore } of submissions) {
    if (Object.hasOwn(AWKWARD_SOLUTIONS, id)) assert.equal(score === maxScore, AWKWARD_SOLUTIONS[id]?.isCorrect, id);
  }
  return Object.fromEntries(submissions.map(({ id, score, tests, findings }) => [id, { score, tests, findings }]));
}
