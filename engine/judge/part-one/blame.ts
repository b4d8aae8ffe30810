// A mistake in what a solution keeps in memory shows only in a later call. These experiments find the call that made it.
import type { CaseFailure } from "../case-failure.js";
import { CONSTRUCTOR } from "../checker/call-checker.js";
import type { Blame } from "../checker/model.js";
import type { Evidence } from "../findings/replay.js";
import { isCall, type CallMove, type Move } from "../findings/trace.js";
import { MISPLACED } from "./transfers.js";

const PROBE = Uint8Array.of(0xa5, 0x5a, 0xc7);
/** The topics of a read or write that began at the wrong place. */
const POSITION_TOPICS = ["R1", "R2", "W3", MISPLACED];
const DESCRIPTOR_TOPICS = ["D1", "O3", "X4"];

const topicOf = (failure: CaseFailure | undefined): string => failure?.topic ?? failure?.rule ?? "";
const wentAhead = ({ step }: CallMove): boolean => step.outcome?.kind === "returned";
/** There is no other way to come by a descriptor or a position, so such a call proves nothing by being needed. */
const isApproach = (move: CallMove): boolean => wentAhead(move) && /^(open|read|write)$/.test(move.step.operation);

export function blameEarlierCall(evidence: Evidence): Blame | undefined {
  const [, ...earlier] = evidence.moves.filter(isCall);
  const last = earlier.pop();
  // No state excuses these.
  if (last === undefined || earlier.length === 0 || ["O1", "G4"].includes(evidence.breach.rule ?? "")) return undefined;
  if (earlier.some(({ step, disk }) => step.operation === CONSTRUCTOR || disk !== last.disk)) {
    const hint = "what do two objects of your class have in common?";
    return { operation: CONSTRUCTOR, rule: "H3", hint };
  }
  const suspects = earlier.filter((move) => !isApproach(move));
  if (suspects.length === 0 || survivesRemount(evidence, last)) return blamePosition(evidence, earlier, last);
  if (last.step.descriptor && secondOpinion(evidence, last) === undefined) return undefined;
  // A file has to be made before it can be used, so that is the last call to suspect.
  const suspect = suspects.findLast(({ step }) => step.operation !== "create") ?? (suspects.at(-1) as CallMove);
  const { operation } = suspect.step;
  const hint = `what does ${wentAhead(suspect) ? "" : "a refused "}${operation} leave in memory for later calls?`;
  return { operation, rule: ruleForState(suspect, last, evidence.breach), topic: "state", hint };
}

/** If a new file system makes the same mistake, the earlier calls only served to prepare the disk. */
function survivesRemount({ moves, shows }: Evidence, last: CallMove): boolean {
  const approach = moves.filter(isCall).filter((move) => move === last || isApproach(move));
  const { descriptor } = last.step;
  // Some writes are there to give a file its data, and have to stay before the remount.
  const own = approach.filter(({ step }) =>
    descriptor ? [step.descriptor, step.result].includes(descriptor) : step === last.step || step.operation === "open",
  );
  const remount: CallMove = { kind: "call", disk: last.disk, step: { operation: CONSTRUCTOR, args: [] } };
  const isAfter = (later: readonly Move[]): boolean =>
    shows([...moves.filter((move) => !later.includes(move)), remount, ...later]);
  return isAfter(own) || (own.length < approach.length && isAfter(approach));
}

/** When read and write agree that a descriptor is in the wrong place, the call before put it there. */
function blamePosition(evidence: Evidence, earlier: CallMove[], last: CallMove): Blame | undefined {
  const mover = earlier.findLast(isApproach)?.step;
  if (mover === undefined || !POSITION_TOPICS.includes(topicOf(evidence.breach))) return undefined;
  if (!POSITION_TOPICS.includes(topicOf(secondOpinion(evidence, last)))) return undefined;
  const { operation } = mover;
  if (operation !== "open" && mover.descriptor === last.step.descriptor) {
    const hint = `where does ${operation} leave the position?`;
    return { operation, rule: operation === "read" ? "R3" : "W6", hint };
  }
  const isNew = mover.result === last.step.descriptor;
  const hint = isNew
    ? "where does a new descriptor's position start?"
    : "does each descriptor have a position of its own?";
  return { operation: "open", rule: "O2", hint };
}

/** What goes wrong when another operation uses the last call's descriptor in its place. */
function secondOpinion({ moves, replay }: Evidence, last: CallMove): CaseFailure | undefined {
  const resumed = replay(moves.slice(0, -1)).resume(last);
  if (resumed === undefined) return undefined;
  const { checker } = resumed;
  const fd = resumed.args[0] as number;
  if (last.step.operation === "read") return checker.call("write", [fd, PROBE.slice(), PROBE.length]).breach;
  const size = checker.files.get(checker.descriptors.files.get(fd) ?? "")?.data.length ?? 0;
  const rest = size - (checker.descriptors.positions.get(fd) ?? 0);
  const read = (count: number): CaseFailure | undefined =>
    checker.call("read", [fd, new Uint8Array(count), count]).breach;
  return read(Math.max(rest, 0)) ?? read(1);
}

function ruleForState(suspect: CallMove, last: CallMove, breach: CaseFailure): string {
  const { operation } = suspect.step;
  const isAboutDescriptors = last.step.descriptor !== undefined || DESCRIPTOR_TOPICS.includes(topicOf(breach));
  if (!wentAhead(suspect)) return "G3";
  if (breach.rule === "S1" && breach.kind === "needless-refusal") return "S2";
  const own = { format: "F2", close: "D2", rename: "M2" }[operation];
  if (own !== undefined && isAboutDescriptors) return own;
  return ["wrong-file", "side-effect", "broken-disk"].includes(breach.kind) ? "H2" : "H1";
}
