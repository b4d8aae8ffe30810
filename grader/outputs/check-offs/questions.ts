// The wording of each kind of question. All that the student may not see is under `answer`.
import type { Outcome, Value } from "../../../engine/host/protocol.js";
import { show } from "../../../engine/judge/show.js";
import type { Rule } from "../../../engine/rule.js";
import { BASE_RULES } from "../../../tests/part-one/rules.js";
import { groupBy } from "../../support/lists.js";
import { describeChanges, pictureOf, showBytes, type DiskPicture } from "./describe-disk.js";
import type { Call, Fault, Trace } from "./experiment.js";
import { excerpt, type CodeLine, type Removal } from "./removals.js";

const STEPS_SHOWN = 5;
/** Further rules are given by their ids, so that a key keeps to its page. */
const RULES_SPELT_OUT = 3;
const LONGEST_TEXT = 300;

export interface Question {
  text: string;
  disk?: DiskPicture;
  code?: CodeLine[];
  /** Calls or messages, in a fixed-width font. */
  lines?: string[];
  answer: string[];
}

export function traceQuestion({ scenario, outcome, args, before, after }: Trace): Question {
  const { calls } = scenario;
  const buffer = calls.at(-1)?.[0] === "read" ? args[1] : undefined;
  return {
    text: `On the disk above, what does your code return or throw for ${calls.length > 1 ? "the last of these calls" : "this call"}, and which bytes change?`,
    disk: pictureOf(before),
    lines: calls.map((call, index) => (index === 0 && call[0] === "open" ? "fd = " : "") + showCall(call)),
    answer: [
      showOutcome(outcome),
      ...(buffer instanceof Uint8Array ? [`The buffer then holds ${showBytes(buffer)}.`] : []),
      ...describeChanges(before, after),
    ],
  };
}

/** The faults are of cases that pass with the lines, and fail without them. */
export function removalQuestion(source: string, removal: Removal, first: Fault, others: Fault[]): Question {
  const { path, firstLine, lastLine } = removal;
  const lines =
    firstLine === lastLine ? `line ${firstLine} of ${path} is` : `lines ${firstLine}–${lastLine} of ${path} are`;
  const steps = stepsOf(first).map((step) => step.replace(/ {2,}(.*)/, " ($1)"));
  return {
    text: `Which rule breaks if ${lines} removed? Give calls that would show it.`,
    code: excerpt(source, removal),
    answer: [
      `It breaks ${whatBreaks(first)}.`,
      `${first.rule ? `It fails “${first.case}”` : "For example"}: ${steps.join("; ")} → ${cut(first.reason)}.`,
      ...otherRightAnswers(first, others),
    ],
  };
}

export function failureQuestion(fault: Fault): Question {
  const { location, hint } = fault;
  return {
    text: `Your code fails the public case “${fault.case}”. Why, and how would you mend it?`,
    lines: [...stepsOf(fault), ...`↑ ${cut(fault.reason)}`.split("\n")],
    answer: [
      `It breaks ${whatBreaks(fault)}.`,
      ...otherRightAnswers(fault, []),
      ...(location ? [`It is thrown at ${location}.`] : []),
      ...(hint ? [`If they are stuck, ask: ${hint}`] : []),
    ],
  };
}

/** The first fault for each rule. */
export function oneForEachRule(faults: readonly Fault[]): Fault[] {
  return groupBy(faults, ({ rule, summary }) => rule?.id ?? summary).map(([first]) => first);
}

export function buildQuestion(buildError: string): Question {
  return {
    text: "Your code does not build. Where is the mistake, and how would you mend it?",
    answer: [`The compiler says: ${cut(buildError)}`],
  };
}

/** For a solution of which too little runs. */
export function openQuestion(operation: string): Question {
  const rules = BASE_RULES.filter(({ id, tests }) => !id.startsWith("G") && tests.includes(operation));
  return {
    text: `Talk through ${operation}, as you wrote it or would write it. What does it check, and which bytes does it change?`,
    answer: ["Nothing was run for this one. Listen for these rules:", ...rules.map(ruleText)],
  };
}

function otherRightAnswers(first: Fault, others: Fault[]): string[] {
  const broken = [first, ...others].flatMap(({ rules }) => rules).filter(({ id }) => id !== first.rule?.id);
  const rules = groupBy(broken, ({ id }) => id)
    .sort((a, b) => b.length - a.length)
    .map(([rule]) => rule);
  const rest = rules.slice(RULES_SPELT_OUT).map(({ id }) => id);
  return [
    ...rules.slice(0, RULES_SPELT_OUT).map((rule) => `Also right: rule ${ruleText(rule)}.`),
    ...(rest.length > 0 ? [`Also right: ${rest.sort().join(", ")}.`] : []),
  ];
}

function whatBreaks(fault: Fault): string {
  return fault.rule ? `rule ${ruleText(fault.rule)}` : `“${fault.case}”`;
}

function ruleText({ id, text }: Rule): string {
  return `${id}: ${text.replaceAll("`", "")}`;
}

function showCall([operation, ...args]: Call): string {
  const showArgument = (arg: Value): string => {
    if (!(arg instanceof Uint8Array)) return typeof arg === "object" ? "fd" : show(arg);
    return operation === "read" ? `new Uint8Array(${arg.length})` : `bytes(${showBytes(arg)})`;
  };
  return `${operation}(${args.map(showArgument).join(", ")})`;
}

function showOutcome(outcome: Outcome): string {
  if (outcome.kind === "returned")
    return `It returns ${outcome.value === undefined ? "nothing" : show(outcome.value)}.`;
  if (outcome.kind === "refused") return `It refuses with ${cut(outcome.code)}.`;
  return `It ${outcome.kind === "threw" ? "throws " : ""}${cut(outcome.message)}.`;
}

function stepsOf({ steps }: Fault): string[] {
  return (steps.length > STEPS_SHOWN ? ["…", ...steps.slice(1 - STEPS_SHOWN)] : steps).map(cut);
}

function cut(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
