import { BuildError } from "../../../engine/build/build-program.js";
import type { Value } from "../../../engine/host/protocol.js";
import type { FailureKind } from "../../../engine/judge/case-failure.js";
import { CaseRunner, type CaseResult, type RunOptions } from "../../../engine/judge/case-runner.js";
import { violationsIn } from "../../../engine/judge/findings/investigator.js";
import { flatLayout } from "../../../tests/part-one/flat/flat-layout.js";
import { planPart, type Suite } from "../../../engine/judge/judge-part.js";
import type { Run } from "../../../engine/judge/plan.js";
import type { Session } from "../../../engine/judge/session.js";
import { ruleOf, type Part } from "../../../engine/part.js";
import type { StartHost } from "../../../engine/sandbox/running-host.js";
import type { Experiment, Fault, Observation, Scenario, Trace } from "../../outputs/check-offs/experiment.js";

const STOPPED: (FailureKind | undefined)[] = ["timeout", "memory"];

interface Played extends CaseResult {
  /** The rules that the first wrong call broke. A verdict names only one. */
  ofFirstCall: string[];
}

/** Runs a check-off's scenarios and the public cases on one version of a solution. */
export async function runExperiment(
  { files, settings, scenarios, cases, mostStops }: Experiment,
  part: Part,
  { publicTests }: Suite,
  startHost: StartHost,
): Promise<Observation> {
  const observation: Observation = { traces: [], passed: [], failed: [] };
  const traces = scenarios.map((scenario, index): Run => {
    const run = (session: Session): void => void observation.traces.push(...trace(scenario, session));
    const test = { name: `scenario ${index}`, needs: [], timeFactor: 1, cases: [] };
    return { test, case: { title: "", on: "tiny", run }, size: scenario.diskSize };
  });
  const planned = planPart(part, { publicTests, hiddenTests: [] }, settings);

  let runner: CaseRunner;
  try {
    runner = await CaseRunner.open(part, files, settings, startHost);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return { ...observation, buildError: error.message };
  }
  try {
    await runAll(runner, traces, mostStops);
    const chosen = planned.filter((run) => cases?.includes(nameOf(run)) ?? true);
    for (const played of await runAll(runner, chosen, mostStops)) {
      const fault = faultOf(played, part);
      // A case can pass though a call in it broke a rule, which a removed line must not be blamed for.
      if (!played.verdict && !played.rules?.violation) observation.passed.push(nameOf(played.run));
      if (fault !== undefined) observation.failed.push(fault);
    }
    return observation;
  } finally {
    await runner.close();
  }
}

async function runAll(runner: CaseRunner, runs: Run[], mostStops: number): Promise<Played[]> {
  const played: Played[] = [];
  let stops = 0;
  for (const run of runs) {
    let session: (() => Session) | undefined;
    const through: RunOptions["through"] = (host, sessionOfRun) => {
      session = sessionOfRun;
      return host;
    };
    const result = await runner.run(run, { through });
    const { rule = [], alsoBreaks = [] } = session?.().log.violations[0]?.failure ?? {};
    played.push({ ...result, ofFirstCall: [rule, alsoBreaks].flat() });
    if (STOPPED.includes(result.verdict?.kind) && ++stops >= mostStops) break;
  }
  return played;
}

function faultOf({ run, verdict, rules: report, ofFirstCall }: Played, part: Part): Fault | undefined {
  if (verdict?.state !== "failed" || verdict.kind === "not-implemented") return undefined;
  const shortest = report?.violation?.example ?? { ...verdict, test: run.test.name };
  const { test, summary, steps, reason, location } = shortest;
  const rule = ruleOf(part, verdict.rule);
  const ids = new Set([verdict.rule, ...violationsIn(report).map((it) => it.rule), ...ofFirstCall]);
  const rules = [...ids].flatMap((id) => ruleOf(part, id) ?? []);
  return { case: `${test}: ${shortest.case}`, summary, steps, reason, location, hint: verdict.hint, rule, rules };
}

/** Nothing is judged here: the key says what this code does, not what it should. */
function trace(scenario: Scenario, session: Session): Trace[] {
  const disk = session.addDisk();
  flatLayout.prepare(disk, scenario.files, { at: scenario.at });
  const object = session.construct({ operation: "new FileSystem", args: [] }, disk);
  const contents = (): Uint8Array => Uint8Array.from(disk.read(0, disk.size));
  let fd: Value;
  for (const [index, [operation, ...given]] of scenario.calls.entries()) {
    const args = given.map((arg) => (arg instanceof Uint8Array ? arg.slice() : typeof arg === "object" ? fd : arg));
    const before = contents();
    const outcome = session.call(object, { operation, args });
    if (index === scenario.calls.length - 1) return [{ scenario, outcome, args, before, after: contents() }];
    if (outcome.kind !== "returned") break;
    fd ??= outcome.value;
  }
  return [];
}

function nameOf(run: Run): string {
  return `${run.test.name}: ${run.case.title}`;
}
