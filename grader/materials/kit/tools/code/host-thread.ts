// The thread that runs the student's code. It never returns to the event loop, so nothing that the code defers runs.
import { format } from "node:util";
import { receiveMessageOnPort, workerData, type MessagePort } from "node:worker_threads";
import { Host } from "../../../../../engine/host/host.js";
import type { Program, Reply, Request } from "../../../../../engine/host/protocol.js";
import { refuseHugeArrays } from "./refuse-huge-arrays.js";

const MOST_PRINTS_OF_A_CALL = 100;
const LONGEST_PRINT = 2000;

export interface ThreadData {
  program: Program;
  scratchFolder?: string;
  port: MessagePort;
  /** Each counts the messages sent in one direction, so that the receiver can sleep until there is another. */
  requests: Int32Array;
  replies: Int32Array;
}

export type ThreadMessage = { printed: string } | { reply: Reply } | { died: true };

const { program, scratchFolder, port, requests, replies } = workerData as ThreadData;
let prints = 0;

function send(message: ThreadMessage): void {
  port.postMessage(message);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

function print(values: unknown[]): void {
  if (++prints <= MOST_PRINTS_OF_A_CALL) send({ printed: format(...values).slice(0, LONGEST_PRINT) });
  else if (prints === MOST_PRINTS_OF_A_CALL + 1) send({ printed: "… and more" });
}

try {
  const host = new Host(program, { require, print, scratchFolder });
  Object.assign(globalThis, host.surroundings);
  refuseHugeArrays();
  for (let served = 0; ; served++) {
    while (Atomics.load(requests, 0) === served) Atomics.wait(requests, 0, served);
    prints = 0;
    const reply = host.exchange(receiveMessageOnPort(port)?.message as Request);
    // Sending a view would send the whole buffer behind it.
    send({ reply: { ...reply, changes: reply.changes.map((change) => ({ ...change, bytes: change.bytes.slice() })) } });
  }
} finally {
  send({ died: true });
}
