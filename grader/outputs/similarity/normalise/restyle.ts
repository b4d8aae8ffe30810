// Of the ways to write a condition, a branch or an update, this picks one.
import { isEmpty, termAt, type Term } from "./term.js";

const EXITS = ["return", "throw", "break", "continue"];
const NEGATIVE = ["!", "!=", "<=", "||"];
const ASSOCIATIVE = ["+", "*", "&&", "||"];
const OPPOSITES: Record<string, string> = { "==": "!=", "!=": "==", "<": "<=", "<=": "<", "&&": "||", "||": "&&" };
const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "%": (a, b) => a % b,
};

/** The standard form of a term whose parts are in theirs. */
export function restyle(term: Term): Term {
  const { kind, parts } = term;
  const [first, second, third] = parts;
  if (kind === "block") return block(term, ...parts);
  if (first === undefined) return term;
  if (kind === "!") return negate(first);
  // What is left of `self.x`, once `const self = this` is gone.
  if (kind.startsWith(".") && first.name === "this") return { ...term, kind: "name", parts: [] };
  if (kind === "-" && !second && typeof first.value === "number") return { ...first, value: -first.value };
  if (kind in ARITHMETIC && second && parts.every(({ value }) => typeof value === "number")) {
    return { ...first, value: parts.map(({ value }) => Number(value)).reduce((a, b) => ARITHMETIC[kind]?.(a, b) ?? a) };
  }
  if (ASSOCIATIVE.includes(kind)) return chain(term);
  if (kind === "return" && first.kind === "?") {
    const [condition = first, ...values] = first.parts;
    return restyle(termAt(term, "if", condition, ...values.map((it) => block(it, restyle(termAt(it, "return", it))))));
  }
  if (second === undefined) return term;
  if (["==", "!=", "<", "<="].includes(kind)) return comparison(term, first, second);
  if (kind === "=") return update(term, first, second);
  if (kind === "while" && first.kind === "literal" && !first.value) return block(term);
  if (kind === "call" && first.kind === ".forEach" && second.kind === "function") {
    return termAt(term, "each", ...first.parts, ...second.parts);
  }
  if (third === undefined) return term;
  if (kind === "if") return branch(term, first, second, third);
  if (kind === "?" && NEGATIVE.includes(first.kind)) return termAt(term, "?", negate(first), third, second);
  if (kind === "try" && isEmpty(third) && (second.parts[0]?.parts[0]?.kind === "name" || isEmpty(second))) return first;
  return term;
}

/** Braces mean nothing, and nor does what follows an exit, unless it is a function. */
function block(at: Term, ...statements: Term[]): Term {
  const flat = statements.flatMap((it) =>
    it.kind === "block" ? it.parts : it.kind === "," ? block(it, ...it.parts).parts : [it],
  );
  const exit = flat.findIndex((it) => EXITS.includes(it.kind));
  const parts = flat.filter((it, index) => exit < 0 || index <= exit || it.parts[1]?.kind === "function");
  return { kind: "block", parts, line: at.line };
}

function negate(term: Term): Term {
  const { kind, parts } = term;
  if (kind === "!") return parts[0] ?? term;
  if (kind === "literal") return { ...term, value: !term.value };
  const opposite = OPPOSITES[kind];
  if (opposite === undefined) return termAt(term, "!", term);
  return { ...term, kind: opposite, parts: ASSOCIATIVE.includes(kind) ? parts.map(negate) : parts.toReversed() };
}

/** One term for `a + b + c`, without the operands that change nothing. */
function chain(term: Term): Term {
  const { kind } = term;
  const isLogical = kind === "&&" || kind === "||";
  const isNeutral = ({ value }: Term): boolean =>
    isLogical ? value === (kind === "&&") : value === (kind === "*" ? 1 : 0) || value === "";
  const operands = term.parts.flatMap((it) => (it.kind === kind ? it.parts : [it]));
  const parts = operands.filter((it) => !isNeutral(it));
  const decisive = isLogical ? parts.find(({ value }) => value === (kind === "||")) : undefined;
  return decisive ?? (parts.length > 1 ? { ...term, parts } : (parts[0] ?? operands[0] ?? term));
}

function comparison(term: Term, left: Term, right: Term): Term {
  const { kind } = term;
  if (left.kind === "literal" && right.kind === "literal") {
    const [isSame, isLess] = [left.value === right.value, Number(left.value) < Number(right.value)];
    return { ...left, value: { "==": isSame, "!=": !isSame, "<": isLess }[kind] ?? (isSame || isLess) };
  }
  const [literal, other] = left.kind === "literal" ? [left, right] : [right, left];
  const isTruthTest = literal.kind === "literal" && (literal.value === undefined || typeof literal.value === "boolean");
  if (!isTruthTest || kind.startsWith("<")) return term;
  return Boolean(literal.value) === (kind === "==") ? other : negate(other);
}

/** `x = x + 1` is `x += 1`, and `x = x` is nothing. */
function update(term: Term, target: Term, value: Term): Term {
  if (isSame(target, value)) return block(term);
  const own = value.parts.findIndex((it) => isSame(it, target));
  if (!["+", "-"].includes(value.kind) || own < 0 || value.parts.length < 2) return term;
  return termAt(term, `${value.kind}=`, target, chain({ ...value, kind: "+", parts: value.parts.toSpliced(own, 1) }));
}

/** A branch that exits comes first and needs no `else`. Otherwise the positive condition does. */
function branch(at: Term, condition: Term, then: Term, otherwise: Term): Term {
  if (condition.kind === "literal") return condition.value ? then : otherwise;
  if (isEmpty(otherwise)) {
    const [inner, ...others] = then.parts;
    const [innerCondition, innerThen, innerOtherwise] = inner?.kind === "if" && others.length === 0 ? inner.parts : [];
    if (!innerCondition || !innerThen || !isEmpty(innerOtherwise)) return termAt(at, "if", condition, then, otherwise);
    return termAt(at, "if", chain(termAt(at, "&&", condition, innerCondition)), innerThen, otherwise);
  }
  const lead = urgency(otherwise) - urgency(then);
  if (lead > 0 || (lead === 0 && NEGATIVE.includes(condition.kind))) {
    [condition, then, otherwise] = [negate(condition), otherwise, then];
  }
  if (urgency(then) <= 0) return termAt(at, "if", condition, then, otherwise);
  return block(at, termAt(at, "if", condition, then, block(at)), otherwise);
}

function urgency({ parts }: Term): number {
  const last = parts.at(-1)?.kind;
  return last === undefined ? -1 : last === "throw" && parts.length === 1 ? 2 : Number(EXITS.includes(last));
}

function isSame(a: Term, b: Term | undefined): boolean {
  const isAlike = a.kind === b?.kind && a.name === b.name && a.value === b.value && a.parts.length === b.parts.length;
  return isAlike && a.parts.every((part, index) => isSame(part, b.parts[index]));
}
