import type { Blame, ShortestTrace } from "../../engine/judge/checker/blame.js";
import { isCall, type Move } from "../../engine/judge/trace.js";
import type { RuleId } from "./rules.js";

const HINT = "what does a descriptor remember about its file that a write through another one can change?";

/** Blames what a descriptor remembers, if the violation goes away when the others do their work before it is opened. */
export function blameStaleDescriptor({ moves, violation, replay }: ShortestTrace): Blame<RuleId> | undefined {
  const last = moves.findLast(isCall);
  const variable = last?.step.descriptor;
  if (last === undefined || variable === undefined) return undefined;
  const isOwn = (move: Move): boolean => isCall(move) && [move.step.descriptor, move.step.result].includes(variable);
  const opened = moves.findIndex(isOwn);
  const [own, others] = [moves.filter(isOwn), moves.slice(opened).filter((move) => !isOwn(move))];
  const operations = others.map((move) => (isCall(move) ? move.step.operation : move.kind));
  if (!operations.includes("write") || !others.every(isCall)) return undefined;
  if (!operations.every((operation) => ["open", "read", "write"].includes(operation))) return undefined;
  const names = moves.flatMap((move) => (isCall(move) && move.step.result ? [move.step.args[0]] : []));
  if (new Set(names).size > 1) return undefined;
  if (replay([...moves.slice(0, opened), ...others, ...own]).violation) return undefined;
  const harmsFile = ["wrong-file", "side-effect", "broken-disk"].includes(violation.kind);
  // With no call of its own in between, only open can have taken note of anything.
  const operation = own.length === 2 ? "open" : last.step.operation;
  return { operation, rule: harmsFile ? "H2" : "H1", topic: "stale descriptor", hint: HINT };
}
