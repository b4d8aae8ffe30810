// `npm run bugs`: practice at catching bugs, which are planted in the student's own solution.
import { judgeOwnTests } from "../../../../engine/own-tests/judge-own-tests.js";
import { OWN_LIMITS } from "../../../../engine/own-tests/limits.js";
import { ownTestsLines, type OwnTestsOutcome } from "../../../../engine/own-tests/report.js";
import { screenOf, wrap } from "../../../../engine/report/layout.js";
import { wantsColour } from "../../../../engine/report/paint.js";
import { inThread } from "../../../../engine/sandbox/thread.js";
import { readSourceFiles } from "../../../../engine/source-files.js";
import { FREE_CHOICES } from "../../../../tests/own-tests/free-choices.js";
import { PRACTICE_BUGS } from "../../../../tests/own-tests/practice-bugs.js";
import { OWN_TEST_SCRIPTS, PRACTICE_DRIVER } from "../../../../tests/own-tests/scripts.js";
import { isOperation } from "../../../../tests/part-one/operations.js";
import { BASE_PART } from "../../../../tests/part-one/part.js";
import { solutionsIn } from "./bugs/own-solution.js";
import { ownTestFiles } from "./bugs/own-test-files.js";
import { openCode } from "./code/open-code.js";
import { KitError, runCommand } from "./kit-error.js";
import { SETTINGS, SKELETON_FOLDER } from "./settings.js";

const HELP = `npm run bugs             plants bugs in your solution, and says which ones your own tests catch
npm run bugs -- --tell   also says what each bug that you missed is`;

const NOT_CHECKED =
  "Grading also drops a case that assumes which entry or block a file gets, or what lies in bytes that mean nothing. " +
  "This command cannot check that, and may miss a case that accepts only two of three refusals that apply.";

const SCREEN = screenOf({ colour: wantsColour(process.stdout), width: 80 });

await runCommand(HELP, async (args) => {
  if (args.some((arg) => arg !== "--tell")) throw new KitError(`Only --tell may follow this command.\n${HELP}`);
  const outcome = await practise();
  const bugs = outcome.bugs.map((bug) => (bug.caughtBy !== undefined || args.length > 0 ? bug : { nudge: bug.nudge }));
  const budget = `Your cases use ${outcome.calls} of the ${OWN_LIMITS.calls} calls that they may make.`;
  const notes = [...(outcome.calls > 0 ? [budget, NOT_CHECKED] : []), adviceOn(outcome)];
  const noteLines = notes.flatMap((note) => ["", ...wrap(note, SCREEN)]);
  console.log([...ownTestsLines({ ...outcome, bugs }, SCREEN), ...noteLines].join("\n"));
});

async function practise(): ReturnType<typeof judgeOwnTests> {
  const work = readSourceFiles(SKELETON_FOLDER);
  const runner = await openCode({ ...BASE_PART, driver: PRACTICE_DRIVER }, work);
  try {
    return await judgeOwnTests({ ...work, ...ownTestFiles() }, SETTINGS, {
      solutions: solutionsIn(await runner.host()),
      bugs: PRACTICE_BUGS,
      freeChoices: FREE_CHOICES,
      isOperation,
      scripts: OWN_TEST_SCRIPTS,
      publicCases: SETTINGS.publicCases ?? {},
      startHost: inThread,
    });
  } finally {
    await runner.close();
  }
}

function adviceOn({ validCases, dropped, failsWithNoBug }: OwnTestsOutcome & { failsWithNoBug: boolean }): string {
  if (validCases + dropped.length === 0)
    return 'Next: write tests/mine.test.ts. See "Writing a test" in reference.html.';
  if (failsWithNoBug)
    return "Next: npm test. For a case that fails with no bug planted, it says whether the case or your solution is wrong.";
  if (dropped.length > 0) return 'Next: mend the cases under "Not counted".';
  return "Grading plants other bugs, and more of them, in the course's solutions. So go through every rule, and not just these nudges.";
}
