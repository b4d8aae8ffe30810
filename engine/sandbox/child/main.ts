// The program in the sandbox. It never returns to the event loop, so nothing that a submission defers ever runs.
import { Host } from "../../host/host.js";
import { lockDown } from "../../host/lock-down.js";
import type { Program, Reply, Request } from "../../host/protocol.js";
import { decodeFrames } from "../frame.js";
import { descriptorPipe, Wire } from "../wire.js";

export type Launch = { program: Program; scratchFolder?: string };

/** One request, or a script of several as frames. */
export type Message = Request | Uint8Array;

const exit = (process as unknown as { reallyExit(code: number): never }).reallyExit.bind(process);
const wire = new Wire(
  descriptorPipe(
    () => 0,
    () => 1,
  ),
);

const { program, scratchFolder } = wire.receive() as Launch;
const host = new Host(program, { require, scratchFolder });
const { pid } = process;
lockDown(host.surroundings);
wire.send({ pid });

try {
  for (;;) wire.send(answer(wire.receive() as Message));
} finally {
  exit(1);
}

function answer(message: Message): Reply | Reply[] {
  if ("action" in message) return host.exchange(message);
  return (decodeFrames(message) as Request[]).map((request) => host.exchange(request, "brief"));
}
