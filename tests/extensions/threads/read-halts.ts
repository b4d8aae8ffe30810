// The driver's answers come from where the student's code runs, so nothing in them is taken on trust.
import { MISBEHAVIOURS, type Outcome, type Value } from "../../../engine/host/protocol.js";
import { fail } from "../../../engine/judge/case-failure.js";
import type { Ending, Halt, Tally } from "./host/messages.js";
import { LOCK_WORDS, THREAD_COUNT } from "./rules.js";

const STATES = ["idle", "ready", "asleep", "inside"] as const;
const LONGEST_TEXT = 400;

export type Standing = Tally & { state: Halt["state"]; ending?: Ending; place?: string };

export function readReport(answer: Value): { standings: Standing[]; words: number[] } {
  const { halts, words } = fieldsOf(answer);
  if (!Array.isArray(words) || words.length > LOCK_WORDS) return garbled();
  return { standings: readHalts(halts), words: words.map(integer) };
}

export function readHalts(answer: Value): Standing[] {
  if (!Array.isArray(answer) || answer.length !== THREAD_COUNT) return garbled();
  return answer.map(fieldsOf).map(({ state, ending, place, steps, stepsIn, misuse }) => {
    const { outcome, args, times = 1 } = fieldsOf(ending);
    return {
      state: STATES.find((known) => known === state) ?? garbled(),
      ending:
        ending === undefined
          ? undefined
          : {
              outcome: readOutcome(outcome),
              args: Array.isArray(args) ? args : [],
              times: Math.max(integer(times), 1),
            },
      place: place === undefined ? undefined : text(place),
      steps: integer(steps),
      stepsIn: stepsIn === undefined ? undefined : integer(stepsIn),
      misuse: misuse === "changed" || misuse === "copied" ? misuse : undefined,
    };
  });
}

export function garbled(): never {
  return fail("died", "a thread's report made no sense");
}

function readOutcome(outcome: Value): Outcome {
  const { kind, value, code, how, message, position: place } = fieldsOf(outcome);
  if (kind === "returned") return { kind, value };
  const { line, column } = fieldsOf(place);
  const isPlace = Number.isSafeInteger(line) && Number.isSafeInteger(column);
  const details = {
    message: text(message),
    position: isPlace ? { line: Number(line), column: Number(column) } : undefined,
  };
  if (kind === "refused") return { kind, code: text(code), ...details };
  if (kind === "threw") return { kind, ...details };
  return { kind: "misbehaved", how: MISBEHAVIOURS.find((known) => known === how) ?? garbled(), ...details };
}

function fieldsOf(value: Value): Record<string, Value> {
  return typeof value === "object" && value !== null ? (value as Record<string, Value>) : {};
}

function integer(value: Value): number {
  return Number.isSafeInteger(value) ? Number(value) : garbled();
}

function text(value: Value): string {
  return typeof value === "string" ? value.slice(0, LONGEST_TEXT) : garbled();
}
