import { ERROR_MEANINGS, type ErrorCode } from "../../skeleton/base/index.js";
import type { Action, Connection, Outcome, Reply, Request } from "../host/protocol.js";

const SIGNATURES = new Map<unknown, string>([
  ["format", ""],
  ["create", "string"],
  ["list", ""],
  ["rename", "string string"],
  ["remove", "string"],
  ["copy", "string string"],
  ["open", "string"],
  ["close", "number"],
  ["read", "number bytes number"],
  ["write", "number bytes number"],
]);

const NO_CALL: Action = { kind: "read", disk: 0, offset: 0, length: 0 };

/** A solution's reply, without its own words, its line numbers or its time. Only the ten operations reach it. */
export function anonymousReply(solution: Connection, request: Request): Reply {
  if (request.action.kind === "call" && !isOperation(request.action)) {
    solution.exchange({ setup: request.setup, action: NO_CALL });
    return { outcome: { kind: "threw", message: "TypeError: there is no such operation" }, buffers: [], changes: [] };
  }
  const { outcome, buffers, changes } = solution.exchange(request);
  return { outcome: anonymous(outcome), buffers, changes };
}

/** Whether it is one of the ten, with arguments of the declared types. */
export function isOperation({ method, args }: Action & { kind: "call" }): boolean {
  const types = args.map(({ value }) => (value instanceof Uint8Array ? "bytes" : typeof value));
  return SIGNATURES.get(method) === types.join(" ");
}

function anonymous(outcome: Outcome): Outcome {
  if (outcome.kind === "returned") return outcome;
  if (outcome.kind !== "refused") return { kind: "threw", message: "Error: the file system crashed" };
  return { kind: "refused", code: outcome.code, message: ERROR_MEANINGS[outcome.code as ErrorCode] ?? "" };
}
