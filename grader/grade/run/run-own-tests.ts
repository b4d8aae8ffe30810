import type { Job } from "../../../engine/judge/judge-part.js";
import type { PartOutcome } from "../../../engine/judge/part-outcome.js";
import { judgeOwnTests } from "../../../engine/own-tests/judge-own-tests.js";
import type { Connect } from "../../../engine/own-tests/targets.js";
import { Wrapper } from "../../../tests/own-tests/wrapper.js";
import type { StartHost } from "../../../engine/sandbox/running-host.js";
import { GRADED_BUGS } from "../../../reference/own-tests/bugs.js";
import { CORRECT_SOLUTIONS, type Solution } from "../../../reference/own-tests/solutions.js";
import { FREE_CHOICES } from "../../../tests/own-tests/free-choices.js";
import { OWN_TEST_SCRIPTS } from "../../../tests/own-tests/scripts.js";
import { isOperation } from "../../../tests/part-one/operations.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { discoverTests, titlesByTest } from "../../course/parts/discover.js";
import { TrustedHost } from "./trusted-host.js";

const publicCases = titlesByTest(await discoverTests(BASE_PART));

/** Runs a student's tests, confined, on our correct solutions and on our bugs. */
export async function runOwnTests({ part, files, settings }: Job, startHost: StartHost): Promise<PartOutcome> {
  const [first, ...others] = CORRECT_SOLUTIONS;
  const solutions = [connectTo(first), ...others.map(connectTo)] as const;
  const setting = {
    solutions,
    bugs: GRADED_BUGS,
    freeChoices: FREE_CHOICES,
    isOperation,
    scripts: OWN_TEST_SCRIPTS,
    publicCases,
    startHost,
  };
  const { validCases, dropped, bugs } = await judgeOwnTests(files, settings, setting);
  return { part, tests: [], ownTests: { validCases, dropped, bugs } };
}

/** A run with no bug has a wrapper too, so that noticing the wrapper tells a test nothing. */
export function connectTo(solution: Solution): Connect {
  return (Planted = Wrapper) => new TrustedHost((disk) => new Planted(solution(disk)));
}
