// Turns whatever the student's code returned or threw into small, plain data.
import { FsError } from "../../skeleton/base/index.js";
import type { Misbehaviour, Outcome, Position, Value } from "./protocol.js";

/** The name that the built code has in stack traces. */
export const PROGRAM_FILE = "student-code.js";

const FRAME = new RegExp(`${PROGRAM_FILE}:(\\d{1,9}):(\\d{1,9})`);
const LONGEST_MESSAGE = 300;
const LARGEST_VALUE = 16 * 2 ** 20;
const DEEPEST_VALUE = 8;
const COST_OF_AN_ITEM = 64;

/** Thrown into the student's code when it does something that no solution needs. */
export class MisbehaviourError extends Error {
  readonly how: Misbehaviour;

  constructor(how: Misbehaviour, message: string) {
    super(message);
    this.how = how;
  }
}

export function outcomeOf(action: () => unknown): Outcome {
  try {
    const value = action();
    if (value instanceof Promise) {
      value.catch(() => undefined);
      throw new MisbehaviourError("promise", "returned a promise, but every operation must finish before it returns");
    }
    return { kind: "returned", value: toPlainValue(value, { room: LARGEST_VALUE }, 0) };
  } catch (thrown) {
    try {
      return describeThrown(thrown);
    } catch {
      return { kind: "threw", message: "something that cannot be read as an error" };
    }
  }
}

function describeThrown(thrown: unknown): Outcome {
  if (!(thrown instanceof Error)) return { kind: "threw", message: `${shorten(thrown)}, which is not an Error` };
  const message = shorten(thrown.message);
  const position = positionOf(thrown);
  if (thrown instanceof FsError) return { kind: "refused", code: shorten(thrown.code), message, position };
  if (thrown instanceof MisbehaviourError) return { kind: "misbehaved", how: thrown.how, message, position };
  if (message === "Maximum call stack size exceeded") {
    return { kind: "misbehaved", how: "recursion", message: "ran out of stack", position };
  }
  if (message === "Array buffer allocation failed") {
    return { kind: "misbehaved", how: "memory", message: "ran out of memory", position };
  }
  return { kind: "threw", message: `${shorten(thrown.name)}: ${message}`, position };
}

function shorten(value: unknown): string {
  const text = String(value);
  return text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
}

/** Stands in for Node's own, which costs more than most calls do, and would show the paths of the computer. */
export function prepareStackTrace(error: Error, frames: NodeJS.CallSite[]): string {
  const frame = frames.find((one) => one.getFileName() === PROGRAM_FILE);
  const place = frame ? `\n    at ${PROGRAM_FILE}:${frame.getLineNumber()}:${frame.getColumnNumber()}` : "";
  return `${error.name}: ${error.message}${place}`;
}

/** The innermost frame in the student's own code. A refusal is good with or without one. */
function positionOf(error: Error): Position | undefined {
  try {
    const match = FRAME.exec(String(error.stack).slice(-10_000));
    return match ? { line: Number(match[1]), column: Number(match[2]) } : undefined;
  } catch {
    return undefined;
  }
}

/** A copy of `value` as plain data. What is not data, or is past the limits, becomes a word that matches nothing. */
function toPlainValue(value: unknown, budget: { room: number }, depth: number): Value {
  budget.room -= COST_OF_AN_ITEM + (typeof value === "string" || value instanceof Uint8Array ? value.length : 0);
  if (budget.room < 0 || depth > DEEPEST_VALUE) return { tooLarge: true };
  if (value === null || value === undefined) return value;
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (typeof value !== "object") return { type: typeof value };

  const items: [string, Value][] = [];
  for (const [key, item] of Object.entries(value)) {
    items.push([shorten(key), toPlainValue(item, budget, depth + 1)]);
    budget.room -= Math.min(key.length, LONGEST_MESSAGE);
    if (budget.room < 0) return { tooLarge: true };
  }
  return Array.isArray(value) ? items.map(([, item]) => item) : Object.fromEntries(items);
}
