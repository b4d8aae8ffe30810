// The host's program: one script, with a way in for each place where it can run. In a process or a thread it never
// returns to the event loop, so nothing that a solution defers ever runs.
import { workerData } from "node:worker_threads";
import { disarmProcess } from "./disarm-process.js";
import { encodeFrame } from "./frame.js";
import { Host } from "./host.js";
import { openLine, type LineEnd } from "./line.js";
import { limitPrints } from "./print-limit.js";
import type { Launch } from "./protocol.js";
import { GLOBALS } from "./realm/built-ins.js";
import { Snapshot } from "./realm/snapshot.js";
import { descriptorPipe, Wire } from "./wire.js";

export type ThreadData = { launch: Launch; end: LineEnd };

/** A frame, a line that was printed, or null for the end of the host. */
export type ThreadMessage = Uint8Array | string | null;

const realProcess = process;
const asBuffer = Buffer.from.bind(Buffer);

export function serveInProcess(): void {
  const exit = (realProcess as unknown as { reallyExit(code: number): never }).reallyExit.bind(realProcess);
  const wire = new Wire(
    descriptorPipe(
      () => 0,
      () => 1,
    ),
  );
  const exchange = (message: unknown): Buffer => (wire.send(message), wire.receiveFrame());
  const host = new Host(wire.receive() as Launch, require, undefined, exchange);
  disarmProcess(realProcess);
  wire.send({ pid: realProcess.pid });
  try {
    for (;;) wire.send(host.answer(wire.receiveFrame()));
  } finally {
    exit(1);
  }
}

export function serveInThread(): void {
  const { launch, end } = workerData as ThreadData;
  const line = openLine<ThreadMessage, Uint8Array>(end);
  const { print, renew } = limitPrints(line.send);
  const receive = (): Buffer => {
    const { buffer, byteOffset, length } = line.receive();
    return asBuffer(buffer, byteOffset, length);
  };
  const exchange = (message: unknown): Buffer => (line.send(new Uint8Array(encodeFrame(message))), receive());
  try {
    const host = new Host(launch, require, print, exchange);
    disarmProcess(realProcess);
    line.send("ready");
    for (let frame = receive(); ; renew()) frame = exchange(host.answer(frame));
  } finally {
    line.send(null);
  }
}

/** For a debugger. The caller shares this thread, so the globals are swapped for the length of each call. */
export function serveInPlace(launch: Launch, show: (text: string) => void): (frame: Buffer) => Buffer {
  const { print, renew } = limitPrints(show);
  const globals = new Snapshot();
  globals.addAlone(globalThis);
  for (const name of [...GLOBALS, "Buffer", "Date", "Intl"]) globals.add(Reflect.get(globalThis, name));
  const host = new Host(launch, require, print);
  let solutions = globals.retake();
  globals.restore();
  return (frame) => {
    const callers = globals.retake();
    solutions.restore();
    renew();
    try {
      return encodeFrame(host.answer(frame));
    } finally {
      solutions = globals.retake();
      callers.restore();
    }
  };
}
