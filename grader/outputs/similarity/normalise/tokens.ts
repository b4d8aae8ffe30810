import { isErrorCode } from "./names.js";
import type { Term } from "./term.js";

const UNORDERED = ["+", "*", "&&", "||", "&", "|", "^", "==", "!=", "object"];

export interface Token {
  text: string;
  line: number;
}

/** The operator comes before its operands, and those are sorted where their order is free. */
export function tokensOf(term: Term): Token[] {
  const parts = term.parts.map(tokensOf);
  if (term.kind === "block") return parts.flat();
  const ordered = UNORDERED.includes(term.kind) ? parts.sort(byText) : parts;
  return [{ text: textOf(term), line: term.line }, ...ordered.flat()];
}

function textOf({ kind, value }: Term): string {
  if (kind !== "literal") return kind;
  return typeof value === "string" && !isErrorCode(value) ? "text" : `=${value}`;
}

function byText(a: Token[], b: Token[]): number {
  const differs = a.findIndex((token, index) => token.text !== b[index]?.text);
  return a.length - b.length || (differs < 0 ? 0 : (a[differs]?.text ?? "") < (b[differs]?.text ?? "") ? -1 : 1);
}
