import { judgePart } from "../../engine/judge/judge-part.js";
import { inThread } from "../../engine/sandbox/thread.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { quickJob } from "../grade/run/solutions.fixture.js";
import { applyEdits } from "./apply-edits.js";
import { bugNamed, hiddenTests, LIBRARY, publicTests } from "./calibration.fixture.js";
import { scoreBy } from "./finding-figures.js";

export const withBugs = (...names) =>
  applyEdits(
    LIBRARY.reference,
    names.flatMap((name) => bugNamed(name).edits),
  );

/** The outcome of part one, with its score by rules and each finding in brief. */
export async function judge(source, { hidden = false, sizes = [16384] } = {}) {
  const suite = { publicTests, hiddenTests: hidden ? hiddenTests : [] };
  const outcome = await judgePart(quickJob(source, { sizes }), BASE_PART, suite, inThread);
  const brief = outcome.findings.map(({ operation, rule }) => `${operation} ${rule}`);
  return { ...outcome, brief, score: scoreBy("rules", BASE_PART, outcome) };
}
