/** A node of a syntax tree from which types, names and punctuation are gone. */
export interface Term {
  /** An operator, a keyword, or one of "name", "literal", "call", "block" and "function". */
  kind: string;
  parts: Term[];
  /** The variable or property that it refers to. A local's has an "@" and its scope. It is never compared. */
  name?: string;
  value?: string | number | boolean;
  /** Counted from 1. */
  line: number;
  /** Only a function has one. */
  lastLine?: number;
}

export type Rewrite = (term: Term) => Term;

/** A new term on the line of `at`. */
export function termAt(at: { line: number }, kind: string, ...parts: Term[]): Term {
  return { kind, parts, line: at.line };
}

/** Applies `rewrite` to every term, the innermost first. */
export function rewriteAll(term: Term, rewrite: Rewrite): Term {
  return rewrite(term.parts.length === 0 ? term : { ...term, parts: term.parts.map((it) => rewriteAll(it, rewrite)) });
}

/** `term` and all that it holds. */
export function allTerms(term: Term, found: Term[] = []): Term[] {
  found.push(term);
  for (const part of term.parts) allTerms(part, found);
  return found;
}

/** The variable or property that `term` sets, if it is an assignment to one. */
export function assignedName(term: Term): string | undefined {
  return isAssignment(term) ? term.parts[0]?.name : undefined;
}

export function isAssignment({ kind }: Term): boolean {
  return kind.endsWith("=") && !["==", "!=", "<="].includes(kind);
}

export function isEmpty(term: Term | undefined): boolean {
  return term === undefined || (term.kind === "block" && term.parts.length === 0);
}
