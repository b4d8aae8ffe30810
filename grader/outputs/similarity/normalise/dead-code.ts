// Drops padding: whatever the operations do not need. It may be wrong about that, if it is as wrong about a copy.
import { groupBy } from "../../../support/lists.js";
import { restyle } from "./restyle.js";
import { allTerms, assignedName, isAssignment, isEmpty, rewriteAll, termAt, type Term } from "./term.js";
import { tokensOf } from "./tokens.js";

/** Each round finds the names that the last round's code reads. Solutions settle in under ten. */
const MOST_ROUNDS = 30;
const MOST_REPEATS = 7;
const LEAST_TERMS_OF_A_REPEAT = 4;
const GROWS_A_LIST = [".push", ".unshift", ".add"];
/** No operation has a reason to ask about these. */
const OUTSIDE = ["Date", "performance", "process", "globalThis", "random"];
const WITHOUT_EFFECT = [...OUTSIDE, "console", "Math", "Number", "String", "Boolean", "JSON"];
const ASSERTION_ERRORS = ["Error", "RangeError", "TypeError"];

/** `files` with only the code that the names in `roots` depend on. */
export function dropDeadCode(files: Term[], roots: ReadonlySet<string>): Term[] {
  const needed = new Set(roots);
  const idle = new Set<string | undefined>();
  const statements = files.map((file) =>
    file.parts.map((whole) => ({ whole, names: [...new Set(namesIn(whole))], pruned: whole, state: "" })),
  );
  for (let round = 0, isSettled = false; !isSettled && round < MOST_ROUNDS; round++) {
    isSettled = true;
    for (const statement of statements.flat()) {
      // Pruning is the slow part, so a statement waits until something changes for one of its names.
      const state = `${statement.names.map((name) => Number(needed.has(name)) + 2 * Number(idle.has(name)))}.`;
      if (state === statement.state) continue;
      const { whole } = statement;
      const isUnused = whole.parts[0]?.kind === "name" && isAssignment(whole) && !needed.has(assignedName(whole) ?? "");
      const pruned = isUnused ? termAt(whole, "block") : prune(termAt(whole, "block", whole), needed, idle);
      Object.assign(statement, { pruned, state });
      isSettled = false;
      for (const name of namesIn(pruned)) needed.add(name);
      const definition = pruned.parts[0]?.parts[1];
      if (definition?.kind !== "function") continue;
      if (definition.parts[0]?.parts.every(isPlainReturn)) idle.add(assignedName(whole));
      else idle.delete(assignedName(whole));
    }
  }
  return statements.map((file) => termAt({ line: 1 }, "block", ...file.flatMap(({ pruned }) => pruned.parts)));
}

/** Padding that looks alive gives itself away by standing in the file again and again, with other numbers at most. */
export function dropRepeats(file: Term): Term {
  const shapeOf = (statement: Term): string =>
    tokensOf(statement)
      .map(({ text }) => text.replace(/^=-?\d.*/, "number"))
      .join(" ");
  const statements = allTerms(file).flatMap((term) => (term.kind === "block" && term !== file ? term.parts : []));
  const large = statements.filter((statement) => allTerms(statement).length >= LEAST_TERMS_OF_A_REPEAT);
  const repeats = new Set(
    groupBy(large, shapeOf)
      .filter(({ length }) => length > MOST_REPEATS)
      .flat(),
  );
  const without = (term: Term): Term => ({ ...term, parts: term.parts.filter((it) => !repeats.has(it)).map(without) });
  return repeats.size === 0 ? file : rewriteAll(without(file), restyle);
}

/** `idle` names the functions that do nothing, such as one that only logs. */
function prune(code: Term, needed: ReadonlySet<string>, idle: ReadonlySet<string | undefined>): Term {
  // Another object's property may be read under any name.
  const isNeeded = (target: Term | undefined): boolean => target?.kind !== "name" || needed.has(target.name ?? "");

  function hasEffect(term: Term): boolean {
    const [first, ...rest] = term.parts;
    if (term.kind === "throw") return !ASSERTION_ERRORS.includes(first?.parts[0]?.name ?? "");
    if (["return", "break", "continue"].includes(term.kind)) return true;
    if (term.kind === "if" && first && allTerms(first).some(({ name = "" }) => OUTSIDE.includes(name))) return false;
    if (["if", "while", "each"].includes(term.kind)) return !rest.every(isEmpty);
    if (isAssignment(term)) return isNeeded(first);
    if (term.kind !== "call" || first === undefined) return term.parts.some(hasEffect);
    if (first.kind === "function") return first.parts.some(hasEffect);
    if (GROWS_A_LIST.includes(first.kind)) return isNeeded(first.parts[0]);
    const isIdle = !/^\.\w/.test(first.kind) && idle.has(first.name);
    return !isIdle && !WITHOUT_EFFECT.includes(rootOf(first).name ?? "");
  }

  return rewriteAll(code, (term) =>
    restyle(term.kind === "block" ? { ...term, parts: term.parts.filter(hasEffect) } : term),
  );
}

function namesIn(term: Term): string[] {
  return allTerms(term).flatMap(({ name }) => name ?? []);
}

/** `console` in `console.log`. */
function rootOf(term: Term): Term {
  return term.kind.startsWith(".") && term.parts[0] ? rootOf(term.parts[0]) : term;
}

function isPlainReturn(term: Term): boolean {
  return term.kind === "return" && allTerms(term).every((it) => it.kind !== "call" && !isAssignment(it));
}
