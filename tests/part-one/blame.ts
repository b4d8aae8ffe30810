// A mistake in what a solution keeps in memory shows only in a later call. These experiments find the call that made it.
import type { CaseFailure } from "../../engine/judge/case-failure.js";
import { CONSTRUCTOR } from "../../engine/judge/checker/call-checker.js";
import type { Blame, ShortestTrace } from "../../engine/judge/checker/blame.js";
import { callsBetween, isCall, type CallMove, type Move } from "../../engine/judge/trace.js";
import {
  leadsToAnotherFile,
  mistakesAnyNumber,
  probeByRead,
  probeByWrite,
  probeNewName,
  startsOnAnotherFile,
} from "./probes.js";
import type { RuleId } from "./rules.js";

/** Rules that nothing in memory excuses. */
const OWN_FAULTS: readonly string[] = ["O1", "G4", "N1", "T1", "T2", "T3"] satisfies RuleId[];
/** With more calls than this, shrinking has given up, and one that is left proves nothing. */
const MOST_SUSPECTS = 40;
const RULES_FOR_DESCRIPTORS: Record<string, RuleId> = { format: "F2", close: "D2", rename: "M2" };

const topicOf = (failure: CaseFailure): string => failure.topic ?? failure.rule ?? "";
const isOwnFault = ({ rule = "", kind }: CaseFailure): boolean =>
  OWN_FAULTS.includes(rule) || (rule === "G1" && kind === "crash");
const wentAhead = ({ step }: CallMove): boolean => step.outcome?.kind === "returned";
/** There is no other way to come by a descriptor or a position, so such a call proves nothing by being needed. */
const isApproach = (move: CallMove): boolean => wentAhead(move) && /^(open|read|write)$/.test(move.step.operation);
const harmsAnotherFile = ({ kind, rule = "" }: CaseFailure): boolean =>
  kind === "side-effect" || kind === "broken-disk" || rule === "N4" || rule === "N5";

export function blameEarlierCall(shortest: ShortestTrace): Blame<RuleId> | undefined {
  const { moves, violation } = shortest;
  const last = moves.findLast(isCall) as CallMove;
  if (callsBetween(moves).length > MOST_SUSPECTS) return undefined;
  if (isOwnFault(violation) || last.step.operation === CONSTRUCTOR) return undefined;
  // A closed descriptor gets the wrong code, or none. If any number does, close has done no wrong.
  if (last.step.descriptor && topicOf(violation) === "D1" && mistakesAnyNumber(shortest, last)) return undefined;
  return (
    blameLookUp(shortest, last) ??
    blameMemory(shortest, last) ??
    blameStaleDescriptor(shortest) ??
    blameSharedCode(shortest, last)
  );
}

function blameLookUp(shortest: ShortestTrace, last: CallMove): Blame<RuleId> | undefined {
  if (!leadsToAnotherFile(shortest, last)) return undefined;
  const { violation } = shortest;
  const operation = last.step.descriptor ? "open" : last.step.operation;
  const rule = violation.kind === "wrong-file" || harmsAnotherFile(violation) ? "N5" : "N2";
  return { operation, rule, topic: "N2", hint: "which entry does your look-up find for this name?" };
}

/** The call keeps the blame, but shares it with another operation that makes the same mistake in its place. */
function blameSharedCode(shortest: ShortestTrace, last: CallMove): Blame<RuleId> | undefined {
  const { kind, hint } = shortest.violation;
  const rule = shortest.violation.rule as RuleId;
  const { operation } = last.step;
  if (topicOf(shortest.violation) === "N3" && kind === "missing-refusal") {
    const isOverlooked = probeNewName(shortest, last, "open")?.rule === "N2";
    return isOverlooked ? { operation, rule, topic: "N2" } : undefined;
  }
  if (operation !== "copy" || (kind !== "broken-disk" && kind !== "side-effect")) return undefined;
  const inCreate = probeNewName(shortest, last, "create");
  return inCreate?.kind === kind ? { operation, rule, topic: topicOf(inCreate), hint } : undefined;
}

function blameMemory(shortest: ShortestTrace, last: CallMove): Blame<RuleId> | undefined {
  const { moves, violation } = shortest;
  const earlier = callsBetween(moves);
  if (last.step.descriptor && startsOnAnotherFile(shortest, last)) {
    return {
      operation: "open",
      rule: "O5",
      topic: "O2",
      spoilsLaterCalls: true,
      hint: "how does a descriptor remember which file it is for?",
    };
  }
  const brokeDescriptor = last.step.descriptor ? callThatBrokeDescriptor(shortest, last) : undefined;
  if (last.step.descriptor && brokeDescriptor === undefined) return undefined;
  const ofOtherFileSystems: Move[] = earlier.filter(
    ({ step, disk }) => step.operation === CONSTRUCTOR || disk !== last.disk,
  );
  if (ofOtherFileSystems.length > 0 && !shortest.shows(moves.filter((move) => !ofOtherFileSystems.includes(move)))) {
    const hint = "what do two objects of your class have in common?";
    return { operation: CONSTRUCTOR, rule: harmsAnotherFile(violation) ? "H2" : "H3", topic: "H3", hint };
  }
  const suspect = brokeDescriptor ?? lastSuspect(withoutNaming(shortest));
  if (suspect === undefined) return undefined;
  return brokeDescriptor && isApproach(suspect) ? blamePosition(suspect, last) : blameState(suspect, last, violation);
}

/** The first call after which read and write both find the descriptor wrong. If one finds it right, it is. */
function callThatBrokeDescriptor(shortest: ShortestTrace, last: CallMove): CallMove | undefined {
  const { moves } = shortest;
  return callsBetween(moves).find((move) => {
    const soFar = moves.slice(0, moves.indexOf(move) + 1);
    const isEvidence = (failure: CaseFailure | undefined): boolean =>
      failure !== undefined && !isOwnFault(failure) && (!isApproach(move) || isAboutPosition(failure));
    // A write of no bytes from the wrong position shows only in the size.
    if (!isEvidence(shortest.violation) && topicOf(shortest.violation) !== "size") return false;
    // Two operations that are always wrong agree too, so one of them has to have been right before.
    const agree = (some: readonly Move[]): boolean =>
      isEvidence(probeByRead(shortest, some, last)) && isEvidence(probeByWrite(shortest, some, last));
    return agree(soFar) && (isApproach(move) || !agree(soFar.slice(0, -1)));
  });
}

export function isAboutPosition(failure: CaseFailure): boolean {
  if (failure.rule === "G1") return false;
  return ["R1", "R2", "W3"].includes(topicOf(failure)) || failure.isMisplaced === true;
}

function lastSuspect(shortest: ShortestTrace): CallMove | undefined {
  const suspects = callsBetween(shortest.moves).filter((move) => !isApproach(move) || move.step.operation === "write");
  if (suspects.length === 0 || survivesRemount(shortest)) return undefined;
  // A disk has to be formatted, and a file made and filled, before anything can show. Those are suspected last.
  const isSetUp = ({ step: { operation } }: CallMove, index: number): boolean =>
    /^(create|write|list)$/.test(operation) || (operation === "format" && index === 0 && suspects.length > 2);
  return suspects.findLast((move, index) => !isSetUp(move, index)) ?? suspects.at(-1);
}

/** Leaves out each rename or copy that later calls can do without, by using the old name. */
export function withoutNaming(shortest: ShortestTrace): ShortestTrace {
  let { moves } = shortest;
  for (let at = moves.length - 2; at >= 0; at--) {
    const naming = moves[at] as Move;
    if (!isCall(naming) || !wentAhead(naming) || !/^(rename|copy)$/.test(naming.step.operation)) continue;
    const [from, to] = naming.step.args;
    const byOldName = (move: Move): Move =>
      isCall(move)
        ? { ...move, step: { ...move.step, args: move.step.args.map((arg) => (arg === to ? from : arg)) } }
        : move;
    const fewer = [...moves.slice(0, at), ...moves.slice(at + 1).map(byOldName)];
    if (shortest.shows(fewer)) moves = fewer;
  }
  return { ...shortest, moves };
}

/** If a new file system makes the same mistake, the earlier calls only served to prepare the disk. */
function survivesRemount({ moves, violation, replay, shows }: ShortestTrace): boolean {
  const last = moves.at(-1) as CallMove;
  const remount: CallMove = { kind: "call", disk: last.disk, step: { operation: CONSTRUCTOR, args: [] } };
  const remounted = [...moves.slice(0, -1), remount];
  // With nothing open, ENOENT in place of EBUSY becomes ENOENT for no reason.
  const isWrongCode = violation.kind === "wrong-refusal";
  if (isWrongCode && replay([...remounted, last]).violation?.topic === violation.otherTopic) return true;
  // The mistake may need descriptors to be open.
  const opens = callsBetween(moves).filter((move) => isApproach(move) && move.step.operation === "open");
  return shows([...remounted, last]) || (opens.length > 0 && shows([...remounted, ...opens, last]));
}

function blamePosition({ step: mover }: CallMove, { step: last }: CallMove): Blame<RuleId> {
  const { operation } = mover;
  if (mover.descriptor === last.descriptor) {
    const hint = `where does ${operation} leave the position?`;
    return operation === "read" ? { operation, rule: "R3", hint } : { operation, rule: "W6", topic: "W1", hint };
  }
  const isNew = mover.result === last.descriptor;
  const hint = isNew
    ? "where does a new descriptor's position start?"
    : "does each descriptor have a position of its own?";
  return { operation: "open", rule: "O2", hint };
}

export function blameState(suspect: CallMove, last: CallMove, violation: CaseFailure): Blame<RuleId> {
  const { operation } = suspect.step;
  const hint = `what does ${wentAhead(suspect) ? "" : "a refused "}${operation} leave in memory for later calls?`;
  const blame = (rule: RuleId): Blame<RuleId> => ({ operation, rule, topic: "state", spoilsLaterCalls: true, hint });
  if (violation.rule === "X3") return blame("X3");
  if (harmsAnotherFile(violation)) return blame("H2");
  if (!wentAhead(suspect)) return blame("G3");
  if (violation.rule === "S1" && violation.kind === "needless-refusal") return blame("S2");
  const isAboutDescriptors = last.step.descriptor !== undefined || ["D1", "O3", "X4"].includes(topicOf(violation));
  return blame((isAboutDescriptors && RULES_FOR_DESCRIPTORS[operation]) || "H1");
}

/** Blames what a descriptor remembers, if the violation goes away when the others do their work before it is opened. */
function blameStaleDescriptor({ moves, violation, replay }: ShortestTrace): Blame<RuleId> | undefined {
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
  const hint = "what does a descriptor remember about its file that a write through another one can change?";
  return { operation, rule: harmsFile ? "H2" : "H1", topic: "stale descriptor", hint };
}
