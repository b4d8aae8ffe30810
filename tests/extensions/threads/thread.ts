import type { Value } from "../../../engine/host/protocol.js";
import type { Call, Ending, Tally } from "./host/messages.js";
import type { Standing } from "./read-halts.js";
import { RELEASE_AFTER, WRITERS } from "./rules.js";

export const [A, B, C, D] = [0, 1, 2, 3] as const;
export const NAMES = "ABCD";

/** A call for a thread to make. It must go ahead, unless it has a `refusal` or is left to the model to judge. */
export type Task = Call & { refusal?: string; isUpToModel?: boolean };

export const task = (operation: string, ...args: Value[]): Task => ({ operation, args });
export const refused = (refusal: string, plain: Task): Task => ({ ...plain, refusal });
export const READER = task("acquireRead");
export const WRITER = task("acquireWrite");

/** One thread, and how far it has got with its latest call. */
export interface Thread extends Tally {
  readonly id: number;
  state: Standing["state"];
  task?: Task;
  isFrozen?: boolean;
  wasInside?: boolean;
  ending?: Ending;
}

export function isWriter({ task }: Pick<Thread, "task">): boolean {
  return [WRITER.operation, ...WRITERS].includes(task?.operation ?? "");
}

/** The method that the thread is in, or was in last. */
export function operationOf({ task, wasInside }: Pick<Thread, "task" | "wasInside">): string {
  const operation = task?.operation ?? "";
  return (wasInside ? RELEASE_AFTER[operation] : undefined) ?? operation;
}

export function namesOf(threads: readonly Thread[]): string {
  return threads.map(({ id, task }) => `${NAMES[id]}'s ${task?.operation}`).join(" and ");
}
