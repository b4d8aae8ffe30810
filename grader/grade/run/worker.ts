// A judging thread. It decides the verdicts, and runs none of a submission's code.
import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "../../../engine/message-of.js";
import type { Isolation } from "../../../engine/sandbox/command.js";
import { SandboxStatus } from "../../../engine/sandbox/sandbox-status.js";
import { PARTS } from "../../course/parts/catalog.js";
import { loadSuite } from "../../course/parts/suite.js";
import type { Job, PartOutcome } from "./job.js";
import { judgePart, type Bench } from "./judge-part.js";

export type LaneSetup = { isolation: Isolation; status: SharedArrayBuffer };
export type LaneReply = { outcome: PartOutcome } | { fault: string };

const setup = workerData as LaneSetup;
const status = new SandboxStatus(setup.status);
const benches = new Map<string, Bench>();

parentPort?.on("message", (job: Job) => {
  const reply = (message: LaneReply): void => parentPort?.postMessage(message);
  judge(job).then(
    (outcome) => reply({ outcome }),
    (error: unknown) => reply({ fault: messageOf(error) }),
  );
});

async function judge(job: Job): Promise<PartOutcome> {
  const part = PARTS.find(({ name }) => name === job.part);
  if (part === undefined) throw new Error(`there is no part "${job.part}"`);
  const bench = benches.get(part.name) ?? {
    part,
    suite: await loadSuite(part),
    habits: [],
    isolation: setup.isolation,
    status,
  };
  benches.set(part.name, bench);
  return judgePart(job, bench);
}
