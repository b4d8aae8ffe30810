// The program in a platform's container. The script that starts it has already written a result, in case it dies.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { paint } from "../../../../engine/report/paint.js";
import { submissionLines } from "../../../outputs/reports/terminal/submission-lines.js";
import { projectPath } from "../../../support/project-path.js";
import { endingOf, OUR_FAULT, OUT_OF_TIME, type Ending } from "./ending.js";
import { gradeUpload } from "./grade-upload.js";
import { readMetadata, settleLateness } from "./gradescope-metadata.js";
import { gradescopeResult } from "./gradescope-result.js";
import { prairieLearnResult } from "./prairielearn-result.js";
import { SETTINGS_FILE, type Settings } from "./settings.js";

const [root = ""] = process.argv.slice(2);
const { platform, course, seconds } = JSON.parse(readFileSync(projectPath(SETTINGS_FILE), "utf8")) as Settings;

const PLATFORMS = {
  gradescope: {
    resultOf: gradescopeResult,
    async grade() {
      const metadata = readMetadata(join(root, "submission_metadata.json"));
      return settleLateness(await gradeUpload(join(root, "submission"), course), metadata, course);
    },
  },
  prairielearn: { resultOf: prairieLearnResult, grade: () => gradeUpload(join(root, "student"), course) },
};

const { grade, resultOf } = PLATFORMS[platform];
const outOfTime = new Promise<Ending>((resolve) =>
  setTimeout(resolve, (seconds - process.uptime()) * 1000, OUT_OF_TIME),
);
const ending = await Promise.race([gradeAndLog(), outOfTime]);
const resultFile = join(root, "results/results.json");
writeFileSync(`${resultFile}.new`, JSON.stringify(resultOf(ending, course.feedback)));
renameSync(`${resultFile}.new`, resultFile);
// Exiting is also what ends a sandbox that is still at work.
process.stdout.write(`Result: ${ending.status}\n`, () => process.exit(0));

/** Both platforms show what is printed to staff alone, so it leaves nothing out. */
async function gradeAndLog(): Promise<Ending> {
  try {
    const submission = await grade();
    const paragraphs = submissionLines(submission, { ...paint(false), colour: false, width: 120 });
    console.log(paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n"));
    return endingOf(submission);
  } catch (error) {
    console.error(error);
    return OUR_FAULT;
  }
}
