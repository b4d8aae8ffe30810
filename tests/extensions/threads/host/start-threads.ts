import { Worker } from "node:worker_threads";
import { lineEnds, openLine, type Line, type LineEnd } from "../../../../engine/host/line.js";
import { BASE_MODULE, type Program } from "../../../../engine/host/protocol.js";
import { THREAD_COUNT } from "../terms.js";
import type { Stop, Turn } from "./messages.js";

const LONGEST_START_MS = 60_000;

export type ThreadData = { program: Program; end: LineEnd };

/** A thread runs the driver's own code: once to get at the base classes in it, and again on top of those. */
const BOOT = `"use strict";
((nodeRequire) => {
  const { workerData } = nodeRequire("node:worker_threads");
  const run = nodeRequire("node:vm").compileFunction(workerData.program.driver, ["module", "require"]);
  const load = (base, module = {}) => {
    run(module, (name) => (name === "${BASE_MODULE}" ? base : nodeRequire(name)));
    return module.exports;
  };
  load(load({}).ownBase()).runThread(workerData);
})(require);`;

/**
 * Call it before any of the student's code has run, and never again. A Worker is an EventEmitter, so code that had
 * changed that class would be handed the Worker, and with it the means to start a thread that has no limits.
 */
export function startThreads(program: Program): Line<Turn, Stop>[] {
  const lines = Array.from({ length: THREAD_COUNT }, () => {
    const [ours, end] = lineEnds();
    const workerData: ThreadData = { program, end };
    // No `env` or `execArgv`: without them the thread inherits the permission model. Its output is not joined to the
    // process's, which is the line to the tests.
    new Worker(BOOT, { eval: true, workerData, transferList: [end.port], stdout: true, stderr: true }).unref();
    return openLine<Turn, Stop>(ours);
  });
  const deadline = Date.now() + LONGEST_START_MS;
  const giveUpLate = (): void => {
    if (Date.now() > deadline) throw new Error("a thread did not start");
  };
  for (const line of lines) line.receive(giveUpLate);
  return lines;
}
