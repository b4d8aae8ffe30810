// The commands that follow a grade, and those that stand alone.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { EXTENSIONS } from "../../grader/course/parts/catalog.js";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import type { Results } from "../../grader/results/schema.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import type { Installation } from "./installation.js";
import { PLATFORM_NAMES } from "./run-exports.js";
import { ONE_JOB } from "./two-at-a-time.js";

/** Any part would do, and this one has no threads to wait for. */
const QUICK_PART = "checksums";

const OTHER_COMMANDS: Record<string, (it: Installation) => Promise<void>> = {
  async init(it) {
    await it.spifs("init", "--out", "new.yaml");
    assert.match(it.read("new.yaml"), /partTwo/);
  },
  async try(it) {
    const [{ id = "" } = {}] = it.readJson<Results>("spifs-results/results.json").submissions;
    assert.match(await it.spifs("try", id, "--view"), /Score: \d[^]*Open file:.*\.html/);
  },
  async similar(it) {
    await it.spifs("similar");
    assert.equal(it.readJson<{ version: number }>("spifs-results/similarity.json").version, 1);
  },
  async "check-offs"(it) {
    assert.match(await it.spifs("check-offs", ...ONE_JOB), /2 (sheets|students)/);
  },
  async calibrate(it) {
    assert.match(await it.spifs("calibrate", "--part", QUICK_PART, ...ONE_JOB), /Calibration passed/);
  },
  review,
  restore,
};

/** `alreadyRun` and these must be all that the help lists, so that a new command cannot be left out. */
export async function runOtherCommands(it: Installation, alreadyRun: readonly string[]): Promise<void> {
  const listed = (help: string, pattern: RegExp): string[] => [...help.matchAll(pattern)].map(([name]) => name).sort();
  const commands = listed(await it.spifs("--help"), /(?<=^ {2}spifs )[\w-]+/gm);
  assert.deepEqual([...new Set(commands)], [...alreadyRun, ...Object.keys(OTHER_COMMANDS)].sort());
  const platforms = listed(await it.spifs("export", "--help"), /(?<=^ {2}spifs export )\w+/gm);
  assert.deepEqual([...new Set(platforms)], PLATFORM_NAMES.toSorted());
  for (const run of Object.values(OTHER_COMMANDS)) await run(it);
}

/** One submission for each, since only the best of several would count. */
export async function gradeEachExtension(it: Installation): Promise<void> {
  for (const { name, entry } of EXTENSIONS) {
    const files = Object.entries(referenceFiles()).filter(([path]) => [BASE_PART.entry, entry].includes(path));
    await writeFiles(join(it.folder, "each/class", name), Object.fromEntries(files));
  }
  const table = await it.run("spifs", ["grade", "class", "--sizes", "16KiB", ...ONE_JOB], { cwd: "each" });
  const { submissions } = it.readJson<Results>("each/spifs-results/results.json");
  assert.deepEqual(
    submissions.map(({ score }) => score),
    EXTENSIONS.map(() => 140),
    table,
  );
}

export async function writeHandouts(it: Installation, { withPdf }: { withPdf: boolean }): Promise<void> {
  await it.spifs("handout", "--out", "handout", withPdf ? "--pdf" : "--no-pdf");
  const names = readdirSync(join(it.folder, "handout"), { recursive: true, encoding: "utf8" });
  for (const ending of withPdf ? [".html", ".pdf"] : [".html"]) {
    assert.ok(
      names.some((name) => name.endsWith(ending)),
      `No ${ending} among ${names.join(", ")}`,
    );
  }
}

async function review(it: Installation): Promise<void> {
  const server = it.start("spifs", ["review", "--marker", "ada"]);
  let page = "";
  try {
    for await (const line of server.iterable({ preserveNewlines: false })) {
      if (!line.trim().startsWith("http://127.0.0.1:")) continue;
      page = await (await fetch(line.trim())).text();
      server.kill("SIGINT");
    }
  } finally {
    server.kill();
  }
  const { all } = await server;
  assert.match(all, /Done: 2 of 2/);
  assert.match(page, /<html/);
}

/** It comes last, since it grades again with other weights. */
async function restore(it: Installation): Promise<void> {
  const scores = (): unknown => it.readJson<Results>("spifs-results/results.json").submissions.map((one) => one.score);
  const before = scores();
  await writeFiles(it.folder, { "course.yaml": `${it.read("course.yaml")}\nweights: { write: 50 }` });
  await it.spifs("grade", "class");
  assert.notDeepEqual(scores(), before);
  const [name = ""] = /(?<=spifs restore )\S+/.exec(await it.spifs("restore")) ?? [];
  await it.spifs("restore", name);
  assert.deepEqual(scores(), before);
}
