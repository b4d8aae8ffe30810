// Giving a value a name, or taking the name away, changes nothing.
import { groupBy } from "../../../support/lists.js";
import { restyle } from "./restyle.js";
import { allTerms, assignedName, termAt, type Term } from "./term.js";

/** Puts the value in the place of each name that is only ever set to one literal. */
export function inlineConstants(files: Term[]): Term[] {
  const isConstant = (_name: string, value: Term): boolean => value.kind === "literal";
  // Twice, since a constant may be made from another.
  return inline(inline(files, isConstant), isConstant);
}

/** Does the same for each local that is read once, or that is only another name for something. */
export function inlineTemporaries(files: Term[]): Term[] {
  return inline(files, (name, value, reads) => name.includes("@") && (reads === 1 || value.kind === "name"));
}

function inline(files: Term[], isWanted: (name: string, value: Term, reads: number) => boolean): Term[] {
  const terms = files.flatMap((file) => allTerms(file));
  const mentions = new Map<string | undefined, number>();
  for (const { name } of terms) mentions.set(name, (mentions.get(name) ?? 0) + 1);

  const values = new Map<string | undefined, Term>();
  const assignments = terms.filter((term) => assignedName(term) !== undefined);
  for (const [{ kind, parts }, ...later] of groupBy(assignments, (it) => assignedName(it) ?? "")) {
    const [target, value] = parts;
    if (kind !== "=" || later.length > 0 || target?.kind !== "name" || !target.name || !value) continue;
    if (isWanted(target.name, value, (mentions.get(target.name) ?? 0) - 1)) values.set(target.name, value);
  }

  const open = new Set<Term>();
  function substitute(term: Term): Term {
    if (term.kind === "=" && term.parts[0]?.kind === "name" && values.has(assignedName(term))) {
      return termAt(term, "block");
    }
    const value = term.kind === "name" ? values.get(term.name) : undefined;
    if (value === undefined || open.has(value)) {
      return term.parts.length === 0 ? term : restyle({ ...term, parts: term.parts.map(substitute) });
    }
    open.add(value);
    const result = substitute(value);
    open.delete(value);
    return result.parts.length === 0 ? { ...result, line: term.line } : result;
  }
  return files.map(substitute);
}
