import { failureOf, type CaseFailure, type Labels } from "../../../engine/judge/case-failure.js";
import type { Session } from "../../../engine/judge/session.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { HINTS } from "./hints.js";
import { A, B, isWriter, READER, WRITER, type Thread } from "./thread.js";
import { Threads, type Order } from "./threads.js";
import { blameLock, type Clues, type Fault } from "./turn-taking.js";

export interface FailedTurns {
  session: Session;
  disk: TestDisk;
  orders: readonly Order[];
  clues: Clues;
  /** The calls that have ended, each as its thread then stood. */
  ended: readonly Thread[];
}

/** Puts a fault of whole operations down to the lock if that fails the same moves alone, or else to one of them. */
export function blameOperation(fault: Fault, evidence: FailedTurns): Labels {
  const { kind, inside, waiting } = fault;
  const alone = tryLockAlone(fault, evidence);
  if (alone?.kind === "wrong-order") {
    const { rule, topic, operation, suspects, hint } = alone;
    return { rule, topic, operation, suspects, hint };
  }
  if (kind === "spin") return blameLock(fault, evidence.clues);
  if (kind === "kept-out") return { rule: "TH9", operation: findExclusive(fault, evidence), hint: HINTS.role };
  if (kind === "deadlock") return blameDeadlock(waiting, evidence.ended);

  const { misuse } = evidence.clues;
  if (misuse) return { rule: "TH8", operation: "constructor", hint: HINTS[misuse] };
  const lockless = inside.find(({ stepsIn }) => stepsIn === 0);
  const { task } = lockless ?? inside.find(isWriter) ?? {};
  return { rule: "TH8", operation: task?.operation, hint: lockless ? HINTS.noLock : HINTS.role };
}

function tryLockAlone({ kind }: Fault, { session, orders }: FailedTurns): CaseFailure | undefined {
  return tryAside(session, undefined, (threads) => {
    if (kind === "spin") threads.forbidSpinning();
    for (const { id, task, ...order } of orders) {
      if (id === undefined || task?.operation === "close") continue;
      const { state } = threads.thread(id);
      if (task && state === "inside") threads.resume(id);
      if (task && threads.thread(id).state !== "idle") return;
      if (task || state !== "idle")
        threads.move({ ...order, id, task: task && (isWriter({ task }) ? WRITER : READER) });
    }
  });
}

/** Of two readers that did not overlap, the one at fault keeps out its own kind too. A read cannot be tried afresh. */
function findExclusive({ inside, waiting }: Fault, { session, disk }: FailedTurns): string | undefined {
  const tasks = [inside[0]?.task, waiting[0]?.task];
  const tried = tasks.find((task) => task?.operation !== "read");
  if (tried === undefined) return "read";
  const failure = tryAside(session, disk, (threads) => [A, B].forEach((id) => threads.start(id, tried)));
  return (failure ? tried : (tasks.find((task) => task !== tried) ?? tried)).operation;
}

function blameDeadlock([waiter]: readonly Thread[], ended: readonly Thread[]): Labels {
  const hasRefused = ({ ending }: Thread): boolean => ending?.outcome.kind === "refused";
  // It touched the words on its way in and not on its way out, or refused somewhere between.
  const keeper =
    ended.find(({ steps, stepsIn }) => steps > 0 && steps === stepsIn) ??
    ended.findLast((call) => call.steps > 0 && call.stepsIn === undefined && hasRefused(call));
  if (keeper && hasRefused(keeper)) return { rule: "TH12", operation: keeper.task?.operation, hint: HINTS.kept };
  if (keeper) return { rule: "TH10", operation: keeper.task?.operation };
  const isItsOwnDoing = waiter?.wasInside || ended.length === 0;
  return { rule: "TH10", operation: waiter?.task?.operation, hint: isItsOwnDoing ? HINTS.twice : undefined };
}

/** Plays `trial` on new threads, and leaves the record as it was. */
function tryAside(
  session: Session,
  disk: TestDisk | undefined,
  trial: (threads: Threads) => void,
): CaseFailure | undefined {
  const { steps } = session;
  try {
    return failureOf(() => trial(new Threads(session, disk, true)));
  } finally {
    session.steps = steps;
  }
}
