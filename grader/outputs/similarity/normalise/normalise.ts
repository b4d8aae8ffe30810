import type { SourceFiles } from "../../../../engine/source-files.js";
import { dropDeadCode, dropRepeats } from "./dead-code.js";
import { inlineConstants, inlineTemporaries } from "./inline.js";
import { parse } from "./parse.js";
import { allTerms, assignedName, type Term } from "./term.js";
import { tokensOf, type Token } from "./tokens.js";

/** One function or method, or one statement outside any. */
export interface Unit {
  path: string;
  firstLine: number;
  lastLine: number;
  tokens: Token[];
}

/**
 * A solution as tokens that stay the same when it is renamed, reordered, restyled or padded. `entryPoints` are the
 * names that are used from outside.
 */
export function normalise(files: SourceFiles, entryPoints: ReadonlySet<string>): Unit[] {
  const paths = codePaths(files);
  const parsed = paths.map((path) => parse(path, files[path] ?? ""));
  const terms = inlineTemporaries(dropDeadCode(inlineConstants(parsed), entryPoints)).map(dropRepeats);
  return paths.flatMap((path, index) => terms[index]?.parts.map((term) => toUnit(path, term)) ?? []);
}

/** The classes, methods and functions that `files` define. */
export function definedNames(files: SourceFiles): Set<string> {
  const terms = codePaths(files).flatMap((path) => allTerms(parse(path, files[path] ?? "")));
  return new Set(terms.flatMap((term) => (term.parts[1]?.kind === "function" && assignedName(term)) || []));
}

function codePaths(files: SourceFiles): string[] {
  return Object.keys(files).filter((path) => !path.endsWith(".json"));
}

function toUnit(path: string, term: Term): Unit {
  const lastLine = allTerms(term).reduce((last, it) => Math.max(last, it.lastLine ?? it.line), term.line);
  const definition = term.kind === "=" && term.parts[1]?.kind === "function" ? term.parts[1] : term;
  return { path, firstLine: term.line, lastLine, tokens: tokensOf(definition) };
}
