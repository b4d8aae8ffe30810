import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import type { Job } from "../../../engine/judge/judge-part.js";
import type { PartOutcome } from "../../../engine/judge/part-outcome.js";
import { findingSchema, harmSchema, ownTestsSchema, testResultSchema } from "../../results/schema.js";
import { installedVersions } from "../../support/manifests.js";
import { projectPath } from "../../support/project-path.js";

/** All of the project that a verdict depends on. */
const VERDICT_SOURCES = [
  "skeleton/base",
  "tests",
  "reference/hidden",
  "reference/solution",
  "reference/own-tests",
  "reference/calibration/base/correct",
  "engine",
  "grader/course/parts",
  "grader/grade/run",
];

export interface StoredOutcome {
  outcome: PartOutcome;
  /** The isolation under which it was judged. */
  isolation: string;
}

const ledgerSchema = z.object({
  charges: z.array(
    z.object({
      why: z.enum(["broken", "not-checked", "blocked", "unexplained"]),
      rule: z.string().optional(),
      harm: harmSchema,
      tests: z.array(z.string()),
    }),
  ),
  unearned: z.array(z.string()),
  keptInPublic: z.array(z.string()),
});

const logSchema = z.object({
  cases: z.array(
    z.object({
      test: z.string(),
      kind: z.enum(["everyday", "public", "hidden"]),
      called: z.array(z.string()),
      violations: z.array(
        z.object({ operation: z.string(), rule: z.string(), topic: z.string(), finding: z.number() }),
      ),
      ending: z.enum(["passed", "played-on", "failed"]),
    }),
  ),
  idle: z.array(z.string()),
});

const storedSchema: z.ZodType<StoredOutcome> = z.object({
  outcome: z.object({
    part: z.string(),
    buildError: z.string().optional(),
    tests: z.array(testResultSchema.pick({ name: true, sizes: true, failures: true })),
    findings: z.array(findingSchema).optional(),
    log: logSchema.optional(),
    ledger: ledgerSchema.optional(),
    ownTests: ownTestsSchema.optional(),
  }),
  isolation: z.string(),
});

/** Each finished job, in a file named for everything that could change it. That gives both resuming and quick reruns. */
export class OutcomeStore {
  readonly #folder: string;
  readonly #graderDigest = digestOfGrader();

  constructor(outDir: string) {
    this.#folder = join(outDir, ".saved");
  }

  keyOf({ part, files, settings }: Job): string {
    const sortedFiles = Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1));
    return createHash("sha256")
      .update(JSON.stringify([this.#graderDigest, part, settings, sortedFiles]))
      .digest("hex");
  }

  /** A file that is missing or damaged only means that the job runs again. */
  async load(key: string): Promise<StoredOutcome | undefined> {
    try {
      return storedSchema.parse(JSON.parse(await readFile(join(this.#folder, `${key}.json`), "utf8")));
    } catch {
      return undefined;
    }
  }

  /** Returns it as `load` would, down to the order of its keys, so that a rerun writes the same bytes. */
  async save(key: string, stored: StoredOutcome): Promise<StoredOutcome> {
    await mkdir(this.#folder, { recursive: true });
    await writeFileAtomic(join(this.#folder, `${key}.json`), JSON.stringify(stored), { fsync: false });
    return storedSchema.parse(stored);
  }
}

function digestOfGrader(): string {
  // The libraries' versions count too, since one of them draws the random cases.
  const hash = createHash("sha256").update(installedVersions(projectPath()).join());
  for (const folder of VERDICT_SOURCES) {
    const names = readdirSync(projectPath(folder), { recursive: true, encoding: "utf8" });
    for (const name of names.filter((name) => /(?<!\.spec|\.fixture)\.[jt]s$/.test(name)).sort()) {
      hash.update(`${folder}/${name}\0`).update(readFileSync(projectPath(folder, name)));
    }
  }
  return hash.digest("hex");
}
