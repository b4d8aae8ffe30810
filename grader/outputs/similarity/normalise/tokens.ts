import { isErrorCode } from "./names.js";
import type { Term } from "./term.js";

const UNORDERED = ["+", "*", "&&", "||", "&", "|", "^", "==", "!=", "object"];

export interface Token {
  text: string;
  line: number;
}

/** The operator comes before its operands, and those are sorted where their order is free. */
export function tokensOf(term: Term, tokens: Token[] = []): Token[] {
  if (term.kind !== "block") tokens.push({ text: textOf(term), line: term.line });
  if (UNORDERED.includes(term.kind)) {
    const operands = term.parts.map((part) => tokensOf(part)).sort(byText);
    for (const operand of operands) for (const token of operand) tokens.push(token);
  } else for (const part of term.parts) tokensOf(part, tokens);
  return tokens;
}

function textOf({ kind, value }: Term): string {
  if (kind !== "literal") return kind;
  return typeof value === "string" && !isErrorCode(value) ? "text" : `=${value}`;
}

function byText(a: Token[], b: Token[]): number {
  const differs = a.findIndex((token, index) => token.text !== b[index]?.text);
  return a.length - b.length || (differs < 0 ? 0 : (a[differs]?.text ?? "") < (b[differs]?.text ?? "") ? -1 : 1);
}
