// The one program of every export. It grades an upload, and writes the platform's result files into a folder.
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { messageOf } from "../../../../engine/message-of.js";
import { screenOf } from "../../../../engine/report/layout.js";
import { submissionLines } from "../../../outputs/reports/terminal/submission-lines.js";
import { projectPath } from "../../../support/project-path.js";
import { endingOf, isUngraded, OUR_FAULT, OUT_OF_TIME, type Ending } from "./ending.js";
import { gradeUpload, readUpload } from "./grade-upload.js";
import { PLATFORMS, SETTINGS_FILE, type Settings } from "./platforms.js";

const USAGE = "Give the student's folder, archive or file, and then a folder for the results if it is not ./results.";

const { platform: name, course, seconds } = JSON.parse(readFileSync(projectPath(SETTINGS_FILE), "utf8")) as Settings;
const platform = PLATFORMS[name];
/** The full report and the details of a fault may hold hidden inputs. */
const logForStaff = platform.isLogPrivate || process.env.SPIFS_FULL_REPORT === "1" ? console.log : () => undefined;

// The sandbox there needs native libraries that an export does not carry.
if (process.platform === "win32")
  refuse("An exported grader does not run on Windows. Use a Linux runner, or spifs grade.");

const [upload = "", results = "results", ...extra] = process.argv.slice(2);
if (upload === "" || extra.length > 0 || [upload, results].some((word) => word.startsWith("-"))) refuse(USAGE);
if (!existsSync(upload)) refuse(`${upload} does not exist. ${USAGE}`);
// The model answer must not pass for a student's work, through a link or because the grader lies in their folder.
const [work, grader] = [realpathSync.native(upload), realpathSync.native(projectPath())];
if ((work + sep).startsWith(grader + sep)) refuse(`${upload} is part of the grader. ${USAGE}`);

// This result stands if the process is killed.
publish(OUR_FAULT);
const outOfTime = new Promise<Ending>((resolve) =>
  setTimeout(resolve, (seconds - process.uptime()) * 1000, OUT_OF_TIME),
);
const ending = await Promise.race([gradeAndLog(), outOfTime]);
publish(ending);
const lastWords = isUngraded(ending) ? ending.message : `Score: ${ending.score}/${ending.maxScore}`;
// Exiting is also what ends a sandbox that is still at work.
process.stdout.write(`${lastWords}\n`, () => process.exit(isUngraded(ending) ? 1 : 0));

async function gradeAndLog(): Promise<Ending> {
  try {
    const settle = platform.policy?.(upload, course) ?? ((tested) => tested);
    const submission = await readUpload(work, [grader, realpathSync.native(results)]);
    const result = settle(await gradeUpload(submission, course));
    const paragraphs = submissionLines(result, screenOf({ colour: false, width: 120 }));
    logForStaff(paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n"));
    return endingOf(result, submission.status === "ready" ? undefined : submission.forStudent);
  } catch (error) {
    logForStaff(error);
    return OUR_FAULT;
  }
}

/** Each file appears whole, and takes the place of any link that was left under its name. */
function publish(outcome: Ending): void {
  for (const [file, text] of Object.entries(platform.result(outcome, course))) {
    const path = join(results, file);
    try {
      mkdirSync(results, { recursive: true });
      rmSync(`${path}.new`, { force: true });
      writeFileSync(`${path}.new`, text);
      renameSync(`${path}.new`, path);
    } catch (error) {
      refuse(`${path} cannot be written (${messageOf(error)}). Give another folder for the results.`);
    }
  }
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}
