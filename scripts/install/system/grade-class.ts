import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { referenceFiles } from "../../../grader/course/parts/read-sources.js";
import { editedSolution, firstIn } from "../../../grader/materials/kit/kit.fixture.js";
import type { PartResult, Results } from "../../../grader/results/schema.js";
import { writeFiles } from "../../../grader/support/user-files.js";
import { spifs, withCrlf } from "./run.js";

interface Student {
  id: string;
  /** What goes wrong in one call of `rename`, and the reason that the student must be given. */
  code: string;
  reason: RegExp;
  /** One for which a sandbox gets more from the system: a folder, or threads. */
  extension?: string;
}

const LOOP: Student = { id: "loop", code: "for (;;);", reason: /still running/, extension: "transfer" };
const HOG: Student = {
  id: "hog",
  // Outside the heap, where only the watchdog sees it.
  code: "globalThis.hoard = new Uint8Array(2 ** 28).fill(1); for (;;);",
  reason: /ran out of memory/,
  extension: "threads",
};
const SLEEPER: Student = {
  id: "sleeper",
  code: "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
  reason: /still running/,
};

/** Adds made-up students to the one who handed in from the kit, and grades them all. */
export async function gradeClass(folder: string, hasSleeper: boolean): Promise<object> {
  const students = hasSleeper ? [LOOP, HOG, SLEEPER] : [LOOP, HOG];
  for (const { id, code, extension } of students) {
    const partOne = editedSolution(firstIn("rename", `if (to === "my notes") { ${code} }`));
    const partTwo = Object.entries(referenceFiles()).filter(([path]) => path === `extensions/${extension}.ts`);
    await writeFiles(join(folder, "class", id), withCrlf({ ...partOne, ...Object.fromEntries(partTwo) }));
  }

  await spifs(["grade", "class", "--sizes", "16KiB", "--config", "course.yaml"], folder);
  const { submissions } = JSON.parse(readFileSync(join(folder, "spifs-results/results.json"), "utf8")) as Results;
  const verdicts = Object.fromEntries(
    submissions.map(({ id, score, parts, tests, findings }) => [id, { score, parts, tests, findings }]),
  );

  const partOf = (id: string, part: string): PartResult | undefined =>
    verdicts[id]?.parts.find(({ name }) => name === part);

  assert.equal(verdicts["Zoë"]?.findings?.[0]?.rule, "W4");
  assert.equal(partOf("Zoë", "own-tests")?.ownTests?.validCases, 1);
  for (const { id, reason, extension } of students) {
    const [failure, ...others] = verdicts[id]?.tests.flatMap((test) => test.failures) ?? [];
    assert.match(failure?.reason ?? `${id} failed no case`, reason);
    assert.deepEqual(others, []);
    if (extension) assert.equal(partOf(id, extension)?.score, 40, extension);
  }
  return verdicts;
}
