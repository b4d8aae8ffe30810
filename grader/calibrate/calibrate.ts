import { countOf } from "../../engine/judge/show.js";
import type { Part } from "../../engine/part.js";
import { screenOf } from "../../engine/report/layout.js";
import { wantsColour } from "../../engine/report/paint.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { loadCourse } from "../course/load-course.js";
import { PARTS } from "../course/parts/catalog.js";
import { referenceFiles } from "../course/parts/read-sources.js";
import { JudgePool } from "../grade/run/pool.js";
import { showProgress } from "../support/progress.js";
import { UserError } from "../support/user-error.js";
import { calibratePart, type JudgeSource } from "./calibrate-part.js";
import type { Share } from "./finding-figures.js";
import { loadLibrary } from "./library.js";
import { isLoweredTooOften } from "./mend-pairs.js";
import { mutatePart } from "./mutate-part.js";
import { calibrationLines, mutationLines } from "./render-calibration.js";

export interface CalibrateOptions {
  part?: string;
  config?: string;
  jobs?: number;
  /** Grades mechanical changes of the reference, in place of the library. */
  mutate?: boolean;
}

/** Prints how well the tests tell right from wrong, part by part. Returns the number of problems. */
export async function calibrate(options: CalibrateOptions): Promise<number> {
  const byDefault = options.mutate ? [BASE_PART] : PARTS;
  const parts = options.part === undefined ? byDefault : [findPart(options.part)];
  const course = await loadCourse(options.config);
  // A mutant must be caught whatever the mode, so it does not get the everyday cases.
  const scoring = options.mutate ? "cases" : "findings";
  const settings = { sizes: course.sizes, limits: course.limits, seed: course.seed, scoring } as const;
  const screen = screenOf({ colour: wantsColour(process.stdout), width: process.stdout.columns || 120 });
  const reference = referenceFiles();
  const pool = await JudgePool.open(options.jobs);
  let problemCount = 0;
  const mended: Share[] = [];
  try {
    for (const part of parts) {
      const progress = showProgress(`Calibrating ${part.name}`);
      let [done, total] = [0, 0];
      const judge: JudgeSource = async (source, how) => {
        total++;
        const files = { ...reference, [part.entry]: source };
        const outcome = await pool.judge({ part: part.name, files, settings, ...how });
        progress.update(++done, total);
        return outcome;
      };
      const library = await loadLibrary(part);
      const work = options.mutate ? mutatePart(part, library, judge) : calibratePart(part, library, course, judge);
      const findings = await work.finally(progress.stop);
      const lines = "bugs" in findings ? calibrationLines(findings, screen) : mutationLines(findings, screen);
      console.log(`${lines.join("\n")}\n`);
      problemCount += findings.problems.length;
      if ("bugs" in findings && findings.figures) mended.push(findings.figures.mended);
    }
  } finally {
    await pool.close();
  }
  if (isLoweredTooOften(mended)) {
    console.log(screen.red("Mending one of two bugs lowers the score in more than 1% of tries: see the notes above."));
    problemCount++;
  }
  const failed = `Calibration failed: ${countOf(problemCount, "problem")}.`;
  console.log(problemCount === 0 ? screen.green("Calibration passed.") : screen.red(failed));
  return problemCount;
}

function findPart(name: string): Part {
  const part = PARTS.find((part) => part.name === name);
  if (part !== undefined) return part;
  throw new UserError(`There is no part "${name}". Give --part one of: ${PARTS.map((part) => part.name).join(", ")}.`);
}
