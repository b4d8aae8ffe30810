import type { Value } from "../../../engine/host/protocol.js";
import type { Session } from "../../../engine/judge/session.js";
import { formatSteps, type Step } from "../../../engine/judge/step.js";
import { UsageError, type Moment, type Panel, type View } from "../../../engine/view.js";
import type { TurnRequest } from "./host/messages.js";
import { readReport, type Standing } from "./read-halts.js";
import { LOCK_WORDS } from "./terms.js";
import { isWriter, NAMES, operationOf, READER, WRITER, type Task } from "./thread.js";
import { Threads, type Order } from "./threads.js";

const ROLES = new Map([
  ["read", READER],
  ["write", WRITER],
]);

/** The threads that the shell plays with. They use the lock alone, and leave the shell's disk as it is. */
const PLAYERS = new WeakMap<Session, Threads>();

export const VIEW: View = {
  commands: {
    start: {
      usage: "<thread> <role> [steps]",
      summary: "thread A to D takes the lock to read or write, and is frozen after so many steps",
      types: [readThread, readRole, readSteps],
      run: ({ session }, id, role, steps) => play(session, id, steps, ROLES.get(role as string)),
    },
    resume: {
      usage: "<thread> [steps]",
      summary: "a thread that is frozen goes on, or one that is inside leaves",
      types: [readThread, readSteps],
      run: ({ session }, id, steps) => play(session, id, steps),
    },
  },
  panels: {
    threads: { title: "Threads", summary: "each thread's call, and where it stands", draw: drawThreads },
    lock: { title: "The lock's words", summary: "the lock's words, and who sleeps on each", draw: drawWords },
  },
};

interface LockState {
  threads: (Standing & { task?: Task; isFrozen: boolean })[];
  words: number[];
  /** How many words have been used so far. */
  wordsUsed: number;
}

function drawThreads({ calls }: Moment): Panel | undefined {
  const threads = lockStateAfter(calls)?.threads;
  if (threads === undefined) return undefined;
  const inside = threads.filter(({ state }) => state === "inside");
  const rows = threads.map((thread, id) => {
    const { state, task, steps, stepsIn } = thread;
    const call = state === "inside" ? task?.operation : operationOf({ task, wasInside: stepsIn !== undefined });
    const hasCompany = state === "inside" && inside.length > 1 && inside.some(isWriter);
    const cells = [NAMES[id] ?? "", ...(state === "idle" ? ["", "idle", ""] : [call ?? "", describe(thread), steps])];
    return { cells, problem: hasCompany ? "a writer is not alone" : undefined };
  });
  return { columns: ["thread", "call", "state", "steps"], rows };
}

function drawWords({ calls }: Moment): Panel | undefined {
  const lockState = lockStateAfter(calls);
  if (lockState === undefined) return undefined;
  const sleptOn = lockState.threads.map((thread) => wordOf(thread) ?? -1);
  const length = Math.min(Math.max(lockState.wordsUsed, ...sleptOn.map((word) => word + 1), 1), LOCK_WORDS);
  const rows = Array.from({ length }, (_, index) => {
    const value = lockState.words[index] ?? 0;
    const sleepers = [...NAMES].filter((_, id) => sleptOn[id] === index).join(" ");
    return { cells: [index, value, (value >>> 0).toString(16).padStart(8, "0"), sleepers] };
  });
  const remark = length < LOCK_WORDS ? "the other words are 0" : undefined;
  return { remark, columns: ["word", "value", "hex", "asleep on it"], rows };
}

function describe(thread: LockState["threads"][number]): string {
  if (thread.state === "ready") return thread.isFrozen ? "frozen" : "spinning";
  if (thread.state !== "asleep") return thread.state;
  return wordOf(thread) === undefined ? "asleep, but not on the lock's words" : `asleep on word ${wordOf(thread)}`;
}

function wordOf({ place }: Standing): number | undefined {
  const [, offset] = /^words (\d+)$/.exec(place ?? "") ?? [];
  return offset === undefined ? undefined : Number(offset) / Int32Array.BYTES_PER_ELEMENT;
}

function lockStateAfter(calls: readonly Step[]): LockState | undefined {
  const moves = calls.flatMap(({ operation, args, outcome }) => {
    const move = args[0] as TurnRequest;
    return operation === "move" && !move.isAside && outcome?.kind === "returned"
      ? [{ move, answer: outcome.value }]
      : [];
  });
  const trial = moves.slice(
    Math.max(
      moves.findLastIndex(({ move }) => move.world),
      0,
    ),
  );
  const reports = trial.map(({ answer }) => readReport(answer));
  const last = reports.at(-1);
  if (last === undefined) return undefined;
  const threads = last.standings.map((standing, id) => {
    const own = trial.map(({ move }) => move).filter((move) => move.id === id);
    return { ...standing, task: own.findLast(({ call }) => call)?.call, isFrozen: own.at(-1)?.steps !== undefined };
  });
  return { threads, words: last.words, wordsUsed: Math.max(...reports.map(({ words }) => words.length)) };
}

function play(session: Session, id: Value, steps: Value, task?: Task): string[] {
  const { steps: shellSteps } = session;
  try {
    const threads = PLAYERS.get(session) ?? new Threads(session).forbidSpinning();
    const order = { id: id as number, task, steps: steps as number | undefined } satisfies Order;
    const [name, { state }] = [NAMES[order.id], threads.thread(order.id)];
    if (task && state !== "idle") throw new UsageError(`${name} has a call already. Let it go on with: resume ${name}`);
    if (!task && state === "idle") throw new UsageError(`${name} has no call. Give it one with: start ${name} read`);
    // After a failure, the next command starts with a new lock.
    PLAYERS.delete(session);
    session.steps = [];
    threads.move(order);
    PLAYERS.set(session, threads);
    return formatSteps(session.steps);
  } finally {
    session.steps = [...shellSteps, ...session.steps.filter((step) => !shellSteps.includes(step))];
  }
}

function readThread(word: string): number {
  const id = [...NAMES].indexOf(word.toUpperCase());
  if (id < 0) throw new UsageError("A thread is A, B, C or D.");
  return id;
}

function readRole(word: string): string {
  if (!ROLES.has(word)) throw new UsageError("A role is read or write.");
  return word;
}

function readSteps(word: string): number {
  if (!/^\d{1,5}$/.test(word)) throw new UsageError("The steps are a whole number from 0 to 99999.");
  return Number(word);
}
