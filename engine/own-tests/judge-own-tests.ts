import type { JudgeSettings } from "../judge/case-runner.js";
import { countOf } from "../judge/show.js";
import { HostLost, type StartHost } from "../sandbox/running-host.js";
import { seededRandom } from "../seeded-random.js";
import type { SourceFiles } from "../source-files.js";
import { buildTests, testFilesIn } from "./build-tests.js";
import { judgeCase } from "./judge-case.js";
import { inKit, OWN_LIMITS } from "./limits.js";
import { NOT_COUNTED, passedOverIn } from "./not-counted.js";
import type { Scripts } from "./protocol.js";
import type { OwnTestsOutcome } from "./report.js";
import type { Bug, Targets } from "./targets.js";
import { TestHost, type CasePlace } from "./test-host.js";

const STOPS = {
  timeout: "it ran out of time, and was stopped",
  memory: "it ran out of memory",
  died: "it crashed the process that ran it",
};

export interface Setting extends Targets {
  scripts: Scripts;
  /** By test, the titles of the course's own cases. Those are not run. */
  publicCases: Readonly<Record<string, readonly string[]>>;
  startHost: StartHost;
}

/** Runs the tests among `files`. It throws only for a fault that is not the student's. */
export async function judgeOwnTests(
  files: SourceFiles,
  { limits, seed = 0 }: JudgeSettings,
  { scripts, publicCases, startHost, ...targets }: Setting,
): Promise<OwnTestsOutcome & { calls: number; failsWithNoBug: boolean }> {
  const dropped: OwnTestsOutcome["dropped"] = [];
  const catchers = new Map<Bug, string>();
  let [validCases, stops] = [0, 0];
  let failsWithNoBug = false;
  const running = { random: seededRandom(seed), callsLeft: OWN_LIMITS.calls };

  function withinLimit<Item>(items: Item[], limit: number, what: string): Item[] {
    const why = `only the first ${limit} count`;
    if (items.length > limit)
      dropped.push({ name: `the last ${items.length - limit} of ${items.length} ${what}`, why });
    return items.slice(0, limit);
  }

  const paths = withinLimit(testFilesIn(files), OWN_LIMITS.files, "files");
  const host = new TestHost(() => buildTests(paths, files, scripts), limits, startHost, targets.isOperation);

  /** `work` gives the reason to drop `name`, if there is one. */
  async function attempt(name: string, work: () => string | undefined): Promise<void> {
    const explainStop = async (error: unknown): Promise<string> => {
      if (!(error instanceof HostLost)) throw error;
      stops++;
      return STOPS[await host.stop()];
    };
    const why =
      stops < OWN_LIMITS.stops
        ? await host.ready().then(work).catch(explainStop)
        : "too much before it had to be stopped";
    if (why !== undefined) dropped.push({ name, why });
  }

  try {
    const cases: { name: string; place: CasePlace }[] = [];
    let skipped = 0;
    // Every title is known before any case runs, so no title can tell what a case has seen.
    for (const [file, path] of paths.entries()) {
      await attempt(inKit(path), () => {
        const listed = host.list(file);
        if (typeof listed === "string") return `it does not load: ${listed}`;
        for (const [test, { name, titles }] of listed.tests.entries()) {
          const given = Object.hasOwn(publicCases, name) ? publicCases[name] : [];
          for (const [one, title] of titles.entries()) {
            if (given?.includes(title)) skipped++;
            else cases.push({ name: `${name}: ${title}`, place: [file, test, one] });
          }
        }
        dropped.push(...passedOverIn(path, listed, files));
        return undefined;
      });
    }
    const ofTheCourse = `${countOf(skipped, "case")} with the test name and title of a public one`;
    if (skipped > 0) dropped.push({ name: ofTheCourse, why: NOT_COUNTED.publicCases });

    for (const { name, place } of withinLimit(cases, OWN_LIMITS.cases, "cases")) {
      await attempt(name, () => {
        const bugs = targets.bugs.filter((it) => !catchers.has(it));
        const verdict = judgeCase(host, place, { ...targets, bugs }, running);
        if ("invalid" in verdict) {
          if (verdict.failsOnAll) failsWithNoBug = true;
          return verdict.invalid;
        }
        validCases++;
        for (const bug of verdict.caught) catchers.set(bug, name);
        return undefined;
      });
    }
  } finally {
    await host.stop();
  }
  return {
    validCases,
    calls: OWN_LIMITS.calls - running.callsLeft,
    failsWithNoBug,
    dropped,
    bugs: targets.bugs.map((bug) => ({ text: bug.text, nudge: bug.nudge, caughtBy: catchers.get(bug) })),
  };
}
