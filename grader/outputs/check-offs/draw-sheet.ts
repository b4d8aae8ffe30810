import type { JudgeSettings } from "../../../engine/judge/case-runner.js";
import type { Part } from "../../../engine/part.js";
import type { SourceFiles } from "../../../engine/source-files.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { groupBy } from "../../support/lists.js";
import { type Draw, drawScenarios } from "./scenarios.js";
import type { Experiment, Observation, RunExperiment, Trace } from "./experiment.js";
import {
  buildQuestion,
  failureQuestion,
  oneForEachRule,
  openQuestion,
  removalQuestion,
  traceQuestion,
  type Question,
} from "./questions.js";
import { findRemovals, remove, type Removal } from "./removals.js";

const QUESTIONS = 5;
/** Each try costs a build and a sandbox. */
const TRIES_FOR_A_REMOVAL = 3;
const MOST_STOPS = { unchanged: 4, changed: 1 };
const OPEN_TOPICS = ["create", "rename", "remove", "copy", "open", "read", "write"];
const STUBS = stubFiles();

export interface Solution {
  files: SourceFiles;
  /** The one that counts, if any. */
  extension?: Part;
}

/** One part of a solution, and how it fares unchanged. */
interface Baseline {
  experiment: Experiment;
  observed: Observation;
  paths: string[];
}

/** Five questions on one solution: two on calls, two on removed lines, and one on a failure or the extension. */
export async function drawSheet(
  { files, extension }: Solution,
  settings: JudgeSettings,
  draw: Draw,
  run: RunExperiment,
): Promise<Question[]> {
  async function observe({ name }: Part, paths: string[], scenarios: Experiment["scenarios"] = []): Promise<Baseline> {
    const experiment = { part: name, files, settings, scenarios, mostStops: MOST_STOPS.unchanged };
    return { experiment, paths, observed: await run(experiment) };
  }
  const partOne = Object.keys(files).filter((path) => !/^extensions\/|\.json$/.test(path));
  const base = await observe(BASE_PART, partOne, drawScenarios(draw));
  const baselines = extension ? [base, await observe(extension, [extension.entry])] : [base];

  // An extension builds on part one, so its faults are asked about only when part one has none.
  const faults = baselines.map(({ observed }) => faultQuestions(observed, draw)).find(({ length }) => length > 0) ?? [];
  const removals = await removalQuestions([...baselines.toReversed(), base], draw, run);
  const traces = variedTraces(base.observed.traces).map(traceQuestion);
  const chosen = [...traces.slice(0, 2), ...removals, ...faults.slice(0, 1)];
  const spares = [...faults.slice(1, 2), ...traces.slice(2), ...draw.shuffled(OPEN_TOPICS).map(openQuestion)];
  return [...chosen, ...spares].slice(0, QUESTIONS);
}

function faultQuestions({ buildError, failed }: Observation, draw: Draw): Question[] {
  if (buildError !== undefined) return [buildQuestion(buildError)];
  return draw.shuffled(oneForEachRule(failed)).map(failureQuestion);
}

/** One from each of `sources` in turn until there are two, each from another function. */
async function removalQuestions(sources: Baseline[], draw: Draw, run: RunExperiment): Promise<Question[]> {
  const questions: Question[] = [];
  const asked: Removal[] = [];
  for (const { experiment, observed, paths } of sources) {
    if (questions.length === 2 || observed.passed.length === 0) continue;
    const { files } = experiment;
    const candidates = draw
      .shuffled(paths.flatMap((path) => findRemovals(path, files[path] ?? "", STUBS[path] ?? "")))
      .filter((it) => !asked.some(({ path, functionLine }) => path === it.path && functionLine === it.functionLine));
    if (asked.every(({ isCheck }) => isCheck)) candidates.sort((a, b) => Number(a.isCheck) - Number(b.isCheck));

    for (const removal of candidates.slice(0, TRIES_FOR_A_REMOVAL)) {
      const source = files[removal.path] ?? "";
      const changed = { ...files, [removal.path]: remove(source, removal) };
      const { failed } = await run({
        ...experiment,
        files: changed,
        scenarios: [],
        cases: observed.passed,
        mostStops: MOST_STOPS.changed,
      });
      const [first, ...others] = failed;
      if (first === undefined) continue;
      questions.unshift(removalQuestion(source, removal, first, others));
      asked.push(removal);
      break;
    }
  }
  return questions;
}

/** One for each operation that is written. One that changes the disk comes first, then one that does not. */
function variedTraces(traces: Trace[]): Trace[] {
  const written = traces.filter(({ outcome }) => outcome.kind !== "threw" || !/not implemented/i.test(outcome.message));
  const distinct = groupBy(written, ({ scenario }) => scenario.calls.at(-1)?.[0] ?? "").map(([first]) => first);
  const changes = ({ before, after }: Trace): boolean => Buffer.compare(before, after) !== 0;
  const firsts = [distinct.find(changes), distinct.find((trace) => !changes(trace))];
  return [...new Set([...firsts, ...distinct])].filter((trace) => trace !== undefined);
}
