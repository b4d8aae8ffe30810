// A judging thread. It decides the verdicts, and runs none of a submission's code.
import { parentPort, workerData } from "node:worker_threads";
import { judgePart, type Job, type Suite } from "../../../engine/judge/judge-part.js";
import type { PartOutcome } from "../../../engine/judge/part-outcome.js";
import { messageOf } from "../../../engine/message-of.js";
import { OWN_TESTS } from "../../../engine/own-tests/limits.js";
import type { Isolation } from "../../../engine/sandbox/command.js";
import { GuardError } from "../../../engine/sandbox/running-host.js";
import { inSandbox } from "../../../engine/sandbox/sandbox.js";
import { SandboxStatus } from "../../../engine/sandbox/sandbox-status.js";
import { PARTS } from "../../course/parts/catalog.js";
import { loadSuite } from "../../course/parts/suite.js";
import type { Experiment, Observation } from "../../outputs/check-offs/experiment.js";
import { runExperiment } from "./run-experiment.js";

export type WorkerSetup = { isolation: Isolation; status: SharedArrayBuffer };
export type WorkerReply = { outcome: PartOutcome | Observation } | { fault: string; isGuards: boolean };

const setup = workerData as WorkerSetup;
const startHost = inSandbox(setup.isolation, new SandboxStatus(setup.status));
const suites = new Map<string, Suite>();

parentPort?.on("message", (job: Job | Experiment) => {
  const reply = (message: WorkerReply): void => parentPort?.postMessage(message);
  judge(job).then(
    (outcome) => reply({ outcome }),
    (error: unknown) => reply({ fault: messageOf(error), isGuards: error instanceof GuardError }),
  );
});

async function judge(job: Job | Experiment): Promise<PartOutcome | Observation> {
  // Loaded late, because most courses never need it.
  if (job.part === OWN_TESTS) return (await import("./run-own-tests.js")).runOwnTests(job as Job, startHost);
  const part = PARTS.find(({ name }) => name === job.part);
  if (part === undefined) throw new Error(`there is no part "${job.part}"`);
  const suite = suites.get(part.name) ?? (await loadSuite(part));
  suites.set(part.name, suite);
  return "scenarios" in job ? runExperiment(job, part, suite, startHost) : judgePart(job, part, suite, startHost);
}
