// What the record of an operation holds. There is one for each operation in operations/.
import type { Call, Operation, PendingCall, Refusal } from "../../engine/judge/checker/model.js";
import type { RuleRow, SharedRuleId } from "./shared-rules.js";

/** What a parameter or a result may stand for, and its type in the stub. */
export const TYPES = {
  "old name": "string",
  "new name": "string",
  listing: "string",
  descriptor: "number",
  count: "number",
  /** Bytes that the call is given. */
  data: "Uint8Array",
  /** Room for bytes that the call gives back. */
  buffer: "Uint8Array",
} as const;

export type Kind = keyof typeof TYPES;

/** `Own` is the ids of its own rules. It can name those and the shared ones, and any other id does not compile. */
export interface OperationRecord<Own extends string = string> extends Operation<Own | SharedRuleId> {
  /** By name, in order. */
  readonly parameters: Readonly<Record<string, Kind>>;
  readonly result?: Kind;
  /** The default weight of the test that is named after it. */
  readonly weight: number;
  /** Its line in the shell's help. */
  readonly summary: string;
  /** What the handout says that it does, in Markdown. */
  readonly task: string;
  /** An id is never given to another rule, since stored results name it. */
  readonly rules: Readonly<Record<Own, RuleRow>>;
  /** Of two reasons with one code, a needless refusal is put down to the later. */
  readonly refusals?: readonly Reason<Own | SharedRuleId>[];
  readonly track?: (call: FinishedCall) => void;
}

export interface Reason<Id extends string = SharedRuleId> extends Refusal<Id, Situation> {
  /** What follows the code in the handout, such as "if `fd` is not open". Without it, the task does not list it. */
  readonly text?: string;
}

/** All that a refusal depends on, so that a wrapper in ../own-tests/ can ask too. */
export type Situation = Pick<PendingCall, "args" | "before"> & {
  descriptors: Pick<PendingCall["descriptors"], "files" | "positions">;
  disk: Pick<PendingCall["disk"], "entryCount" | "blockSize">;
};

/** All that following the descriptors depends on. A wrapper has no step. */
export type FinishedCall = Pick<Call, "args" | "result" | "descriptors"> & Partial<Pick<Call, "step">>;

/** Takes the ids of an operation's own rules from its `rules`. */
export function defineOperation<Own extends string>(
  record: Pick<OperationRecord<Own>, "rules"> & NoInfer<OperationRecord<Own>>,
): OperationRecord<Own> {
  return record;
}

export function namesOf({ args }: Pick<Call, "args">): [first: string, second: string] {
  return args as [string, string];
}

/** The data that the file with the first name had before the call. */
export function originalOf(call: Call): Uint8Array {
  return call.before.get(namesOf(call)[0])?.data ?? new Uint8Array();
}
