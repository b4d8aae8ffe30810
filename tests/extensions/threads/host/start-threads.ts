import { MessageChannel, Worker } from "node:worker_threads";
import type { Program } from "../../../../engine/host/protocol.js";
import { BASE_MODULE } from "../../../../engine/host/surroundings.js";
import { THREAD_COUNT } from "../rules.js";
import { openLine, type Line, type LineEnd } from "./line.js";
import type { Stop, Turn } from "./messages.js";

const PATIENCE_AT_START_MS = 60_000;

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
    const { port1, port2 } = new MessageChannel();
    const [turns, stops] = [newCounter(), newCounter()];
    const workerData: ThreadData = { program, end: { port: port2, sent: stops, received: turns } };
    // No `env` or `execArgv`: without them the thread inherits the permission model. Its output is not joined to the
    // process's, which is the line to the tests.
    new Worker(BOOT, { eval: true, workerData, transferList: [port2], stdout: true, stderr: true }).unref();
    return openLine<Turn, Stop>({ port: port1, sent: turns, received: stops });
  });
  for (const line of lines) line.receive(PATIENCE_AT_START_MS);
  return lines;
}

function newCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}
