// `npm run bugs`: practice at catching bugs, which are planted in the student's own solution.
import { judgeOwnTests } from "../../../../engine/own-tests/judge-own-tests.js";
import { ownTestsLines, type OwnTestsOutcome } from "../../../../engine/own-tests/report.js";
import { screenOf, wrap } from "../../../../engine/report/layout.js";
import { wantsColour } from "../../../../engine/report/paint.js";
import { inThread } from "../../../../engine/sandbox/thread.js";
import { readSourceFiles } from "../../../../engine/source-files.js";
import { PRACTICE_BUGS } from "../../../../tests/own-tests/practice-bugs.js";
import { OWN_TEST_SCRIPTS, PRACTICE_DRIVER } from "../../../../tests/own-tests/scripts.js";
import { BASE_PART } from "../../../../tests/part.js";
import { solutionsIn } from "./bugs/own-solution.js";
import { ownTestFiles } from "./bugs/own-test-files.js";
import { openCode } from "./code/open-code.js";
import { KitError, runCommand } from "./kit-error.js";
import { SETTINGS, SKELETON_FOLDER } from "./settings.js";

const HELP = `npm run bugs             plants bugs in your solution, and says which ones your own tests catch
npm run bugs -- --tell   also says what each bug that you missed is`;

const SCREEN = screenOf({ colour: wantsColour(process.stdout), width: 80 });

await runCommand(HELP, async (args) => {
  if (args.some((arg) => arg !== "--tell")) throw new KitError(`Only --tell may follow this command.\n${HELP}`);
  const outcome = await practise();
  const bugs = outcome.bugs.map((bug) => (bug.caughtBy !== undefined || args.length > 0 ? bug : { nudge: bug.nudge }));
  console.log([...ownTestsLines({ ...outcome, bugs }, SCREEN), "", ...wrap(adviceOn(outcome), SCREEN)].join("\n"));
});

async function practise(): Promise<OwnTestsOutcome> {
  const work = readSourceFiles(SKELETON_FOLDER);
  const runner = await openCode({ ...BASE_PART, driver: PRACTICE_DRIVER }, work);
  try {
    return await judgeOwnTests({ ...work, ...ownTestFiles() }, SETTINGS, {
      solutions: solutionsIn(await runner.host()),
      bugs: PRACTICE_BUGS,
      scripts: OWN_TEST_SCRIPTS,
      publicCases: SETTINGS.publicCases ?? {},
      startHost: inThread,
    });
  } finally {
    await runner.close();
  }
}

function adviceOn({ validCases, dropped }: OwnTestsOutcome): string {
  if (validCases + dropped.length === 0) return 'Next: write tests/mine.test.ts. See "Writing a test" in the handout.';
  if (dropped.length > 0)
    return "Next: mend what was not counted. The bugs are planted in your own solution, so a case that it fails counts for nothing here. npm test shows such a case in full.";
  return "Grading plants other bugs, and more of them, in the course's solutions. So go through every rule, and not just these nudges.";
}
