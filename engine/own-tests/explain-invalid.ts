import type { Connection } from "../host/protocol.js";
import { valuesOf, type IsOperation } from "./anonymous-reply.js";
import type { Connect, Targets } from "./targets.js";
import type { CaseRun } from "./test-host.js";

export interface Invalid {
  invalid: string;
  /** It fails on every correct solution, and not just on some. */
  failsOnAll?: boolean;
}

/** Why a case is not valid, given how it ended on each correct solution. The words are fixed, and name no solution. */
export function explainInvalid(
  runs: readonly { solution: Connect; trial: CaseRun }[],
  { freeChoices, isOperation }: Targets,
  run: (solution: Connection) => CaseRun,
): Invalid | undefined {
  const failed = runs.find(({ trial }) => trial.ending !== "passed")?.trial;
  const passed = runs.find(({ trial }) => trial.ending === "passed");
  if (failed === undefined) return undefined;
  if (failed.refusal !== undefined) return { invalid: failed.refusal };
  if (passed === undefined) {
    const how = failed.ending === "crash" ? "its own code goes wrong" : "it fails";
    return { invalid: `${how} with no bug planted, ${whereItEnds(failed, isOperation)}`, failsOnAll: true };
  }

  const last = failed.exchanges.length - 1;
  const [ours, theirs] = [failed, passed.trial].map(({ exchanges }) => exchanges[last]?.outcome);
  if (ours?.kind === "refused" && theirs?.kind === "refused" && ours.code !== theirs.code)
    return {
      invalid: `it assumes ${theirs.code} where the rules allow ${ours.code} too, ${whereItEnds(failed, isOperation)}`,
    };
  const choice = freeChoices.find(({ Wrapper }) => run(passed.solution(Wrapper)).ending !== "passed");
  const assumption = choice?.assumption ?? "which entry or block a file has, or what lies in bytes that mean nothing";
  return { invalid: `it assumes ${assumption}, and the rules leave that free` };
}

function whereItEnds({ exchanges }: CaseRun, isOperation: IsOperation): string {
  const calls = exchanges.filter(({ request }) => request.action.kind === "call");
  const { request, outcome } = calls.at(-1) ?? {};
  if (request?.action.kind !== "call") return "before its first call";
  const place = `at or after call ${calls.length}`;
  if (!isOperation(request.action.method, valuesOf(request.action)))
    return `${place}, which is not one of the ten operations with its declared types`;
  const result = outcome?.kind === "refused" ? `refuses with ${outcome.code}` : undefined;
  return `${place}, where ${request.action.method} ${result ?? (outcome?.kind === "returned" ? "goes ahead" : "throws")}`;
}
