import { ERROR_MEANINGS, type ErrorCode } from "../../skeleton/base/index.js";
import type { Action, Connection, Outcome, Reply, Request, Value } from "../host/protocol.js";

const NO_CALL: Action = { kind: "read", disk: 0, offset: 0, length: 0 };

/** Whether `method` is one of the part's operations, and `args` have the types that it declares. */
export type IsOperation = (method: string, args: readonly Value[]) => boolean;

/** A solution's reply, without its own words, its line numbers or its time. Only the part's operations reach it. */
export function anonymousReply(solution: Connection, request: Request, isOperation: IsOperation): Reply {
  if (request.action.kind === "call" && !isOperation(request.action.method, valuesOf(request.action))) {
    solution.exchange({ setup: request.setup, action: NO_CALL });
    return { outcome: { kind: "threw", message: "TypeError: there is no such operation" }, buffers: [], changes: [] };
  }
  const { outcome, buffers, changes } = solution.exchange(request);
  return { outcome: anonymous(outcome), buffers, changes };
}

export function valuesOf({ args }: Action & { kind: "call" }): Value[] {
  return args.map(({ value }) => value);
}

function anonymous(outcome: Outcome): Outcome {
  if (outcome.kind === "returned") return outcome;
  if (outcome.kind !== "refused") return { kind: "threw", message: "Error: the file system crashed" };
  return { kind: "refused", code: outcome.code, message: ERROR_MEANINGS[outcome.code as ErrorCode] ?? "" };
}
