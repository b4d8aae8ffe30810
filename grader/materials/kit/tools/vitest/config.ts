import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ViteUserConfig } from "vitest/config";
import {
  ForksPoolWorker,
  type PoolRunnerInitializer,
  type TestSequencer,
  type TestSpecification,
  type Vitest,
} from "vitest/node";
import { readSourceFiles } from "../../../../../engine/source-files.js";
import { EXTENSIONS, PARTS } from "../../../../course/parts/catalog.js";
import { VITEST_RUNNER } from "../places.js";
import { addStandIns } from "../run/add-stand-ins.js";
import { courseTestIn, isAskedFor, ownerOf, partOfFile, partsFor } from "../run/test-names.js";
import { BUILT_FOLDER, KIT_FOLDER, SKELETON_FOLDER, TESTS_FOLDER } from "../settings.js";
import { ScoreReporter } from "./reporter.js";

/** Picks the files that are asked for, and puts them in the grader's order. The student's own follow in each part. */
class CourseOrder implements TestSequencer {
  readonly #vitest: Vitest;

  constructor(vitest: Vitest) {
    this.#vitest = vitest;
  }

  shard(files: TestSpecification[]): TestSpecification[] {
    return files;
  }

  async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const { names } = this.#vitest.getProvidedContext();
    // A file that vitest was given by name runs even if its extension has not been started.
    const isPicked = names.length === 0 && files.length < (await this.#vitest.globTestSpecifications()).length;
    const parts = isPicked ? PARTS : partsFor(names, readSourceFiles(SKELETON_FOLDER));
    const isAnyNameOwn = !names.every(ownerOf);
    return parts.flatMap((part) => {
      const tests = Object.keys(part.weights).filter((test) => isAnyNameOwn || isAskedFor(names, part, test));
      const ofPart = files.filter(({ moduleId }) => partOfFile(moduleId) === part);
      return [...tests, undefined].flatMap((test) => ofPart.filter(({ moduleId }) => courseTestIn(moduleId) === test));
    });
  }
}

/** The runner builds the student's files itself, so vitest does not know that every test depends on them. */
const RERUN_ALL = {
  name: "rerun-all",
  configureVitest({ vitest }: { vitest: Vitest }): void {
    const testsToRun = (): string[] =>
      readdirSync(TESTS_FOLDER, { recursive: true, encoding: "utf8" })
        .map((path) => join(TESTS_FOLDER, path).replaceAll("\\", "/"))
        .filter((path) => vitest.getRootProject().matchesTestGlob(path));
    vitest.config.watchTriggerPatterns = [{ pattern: /\/(skeleton|tests)\/.*\.([cm]?[jt]s|json)$/, testsToRun }];
  },
};

const ADD_STAND_INS = { name: "add-stand-ins", configureVitest: (): void => addStandIns() };

/** After `cd c:\…`, a worker would load some modules both as c: and as C:, and then find no test. */
function withCapitalDrive(path: string): string {
  return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** vitest's usual pool, except that its workers start from a path with a capital drive. */
const POOL: PoolRunnerInitializer = {
  name: "capital-drive",
  createPoolWorker: (options) => new ForksPoolWorker({ ...options, distPath: withCapitalDrive(options.distPath) }),
};

export default {
  root: withCapitalDrive(KIT_FOLDER),
  plugins: [ADD_STAND_INS, RERUN_ALL],
  test: {
    // A class is found in a file of any name, and a file may hold only helpers.
    include: ["tests/*.[jt]s", ...EXTENSIONS.map(({ name }) => `tests/extensions/${name}/*.[jt]s`)],
    exclude: ["**/.*.[jt]s", "**/*.{config,d}.[jt]s"],
    passWithNoTests: true,
    provide: { names: [] },
    runner: fileURLToPath(VITEST_RUNNER),
    reporters: [new ScoreReporter()],
    sequence: { sequencer: CourseOrder },
    pool: POOL,
    // One process runs every file, so the student's code is built and started once, as in grading.
    isolate: false,
    maxWorkers: 1,
    server: { deps: { external: [new RegExp(`/\\${BUILT_FOLDER}/`)] } },
    // The engine keeps time itself, since vitest cannot stop a loop.
    testTimeout: 0,
  },
} satisfies ViteUserConfig;
