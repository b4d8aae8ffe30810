// Drops padding: whatever the operations do not need. It may be wrong about that, if it is as wrong about a copy.
import { restyle } from "./restyle.js";
import { allTerms, assignedName, isAssignment, isEmpty, rewriteAll, type Term } from "./term.js";

/** Each round finds the names that the last round's code reads. Solutions settle in about ten. */
const MOST_ROUNDS = 30;
const GROWS_A_LIST = [".push", ".unshift", ".add"];
/** No operation has a reason to ask about these. */
const OUTSIDE = ["Date", "performance", "process", "globalThis", "random"];
const WITHOUT_EFFECT = [...OUTSIDE, "console", "Math", "Number", "String", "Boolean", "JSON"];
const ASSERTION_ERRORS = ["Error", "RangeError", "TypeError"];

/** `files` with only the code that the names in `roots` depend on. */
export function dropDeadCode(files: Term[], roots: ReadonlySet<string>): Term[] {
  const functions = files.flatMap((file) => file.parts).filter((it) => it.parts[1]?.kind === "function");
  const needed = new Set(roots);
  for (let round = 1; ; round++) {
    const idle = new Set(functions.map(assignedName));
    for (const definition of functions) {
      const body = definition.parts[1]?.parts[0];
      if (body && !prune(body, needed, new Set()).parts.every(isPlainReturn)) idle.delete(assignedName(definition));
    }
    const pruned = files.map((file) => prune(file, needed, idle));
    const known = needed.size;
    for (const { name } of pruned.flatMap((file) => allTerms(file))) if (name !== undefined) needed.add(name);
    if (needed.size === known || round === MOST_ROUNDS) return pruned;
  }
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

/** `console` in `console.log`. */
function rootOf(term: Term): Term {
  return term.kind.startsWith(".") && term.parts[0] ? rootOf(term.parts[0]) : term;
}

function isPlainReturn(term: Term): boolean {
  return term.kind === "return" && allTerms(term).every((it) => it.kind !== "call" && !isAssignment(it));
}
