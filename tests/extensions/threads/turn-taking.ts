// The rules on who may be inside, and who may be left waiting.
import { CaseFailure, type Labels } from "../../../engine/judge/case-failure.js";
import { HINTS } from "./hints.js";
import { isWriter, namesOf, operationOf, READER, type Thread } from "./thread.js";

/** A way in which threads failed to take turns. */
export interface Fault {
  kind: "company" | "kept-out" | "deadlock" | "spin";
  inside: readonly Thread[];
  waiting: readonly Thread[];
}

/** What led up to a fault. */
export interface Clues {
  /** The thread that got in last. */
  newcomer?: Thread;
  /** The release that the last move began with, and the latest one of all. */
  release?: string;
  lastRelease?: string;
  /** The methods in which a thread was frozen halfway, the latest last. */
  interrupted: string[];
  misuse?: Thread["misuse"];
}

export function findCompany(all: readonly Thread[]): Fault | undefined {
  const inside = all.filter(({ state }) => state === "inside");
  return inside.length > 1 && inside.some(isWriter) ? { kind: "company", inside, waiting: [] } : undefined;
}

/** For threads that have come to rest. One that spins counts as waiting, unless that is forbidden. */
export function findStall(all: readonly Thread[], maySpin: boolean): Fault | undefined {
  const inside = all.filter(({ state }) => state === "inside");
  const waiting = all.filter(({ state }) => state === "asleep" || state === "ready");
  if (waiting.length === 0) return undefined;
  if (inside.length === 0) return { kind: "deadlock", inside, waiting };
  const hasReason = [...inside, ...waiting].some(isWriter) || waiting.every(({ wasInside }) => wasInside);
  if (!hasReason) return { kind: "kept-out", inside, waiting };
  const spinning = waiting.filter(({ state }) => state === "ready");
  return maySpin || spinning.length === 0 ? undefined : { kind: "spin", inside, waiting: spinning };
}

export function failureFor({ kind, inside, waiting }: Fault, labels: Labels): CaseFailure {
  const reasons = {
    company: `expected a writer to be alone, but ${namesOf(inside)} are inside together`,
    "kept-out": `expected readers to overlap, but with no writer about, ${namesOf(inside)} kept out ${namesOf(waiting)}`,
    deadlock: `deadlock: nobody is inside, and nothing is left to end the wait of ${namesOf(waiting)}`,
    spin: `expected ${namesOf(waiting)} to sleep while it is kept out, not to spin`,
  };
  return new CaseFailure("wrong-order", reasons[kind]).about(labels);
}

/** Puts a fault down to a method of the lock. One bug breaks a rule with and without races, so they share a topic. */
export function blameLock({ kind, inside, waiting }: Fault, clues: Clues): Labels {
  const { newcomer, release, lastRelease, misuse } = clues;
  const interrupted = clues.interrupted.at(-1);
  const waiter = operationOf(waiting[0] ?? {});
  if (kind === "spin") return { rule: "TH5", operation: waiter, hint: HINTS.spin };
  const [rule, raceRule] = { company: ["TH1", "TH6"], "kept-out": ["TH2", "TH7"], deadlock: ["TH4", "TH7"] }[kind];
  if (misuse === "changed" || (misuse && kind === "company")) {
    return { rule: "TH1", operation: "constructor", hint: HINTS[misuse] };
  }
  if (interrupted !== undefined) {
    const wasOnItsWayIn = waiting.some((thread) => operationOf(thread) === interrupted && !thread.wasInside);
    const hint = kind === "company" ? HINTS.race : wasOnItsWayIn ? HINTS.lostWakeUp : undefined;
    const suspects = [...new Set(clues.interrupted)];
    return { rule: raceRule, topic: rule, operation: interrupted, hint, ...(suspects.length > 1 && { suspects }) };
  }
  if (kind === "company") {
    // If a release let it in beside a reader that was there before, that release gave away too much.
    const isEarly = release !== undefined && inside.some((thread) => thread !== newcomer && !isWriter(thread));
    const hint = newcomer?.stepsIn === 0 ? HINTS.noLock : undefined;
    return { rule, operation: isEarly && release === "releaseRead" ? release : newcomer?.task?.operation, hint };
  }
  const leaver = kind === "deadlock" ? lastRelease : release;
  if (leaver === undefined) return kind === "deadlock" ? { rule, operation: waiter } : { rule, ...MUTEX };
  const sleptThrough =
    release !== undefined && waiting.every(({ state, wasInside }) => state === "asleep" && !wasInside);
  return { rule, operation: leaver, hint: sleptThrough ? HINTS.deadlock : undefined };
}

const MUTEX = { operation: READER.operation, hint: HINTS.mutex };
