import { fold } from "../match-keys.js";

export const LINE_END = /\r\n|\r|\n/;

/** An id or a name and then a separator, as in "4412,-4". In prose such as "first, second" a space and a word follow. */
export const ROW_START = /^[,;\t|]*[\p{L}\p{N}#+-](?:[\p{L}\p{M}\p{N}@._/ -]|'(?=\p{L}))*[,;\t|](?! \p{L})/u;
const INNER_ROW = new RegExp(String.raw`(?<=[\r\n])('*)(?=${ROW_START.source.slice(1)})`, "gu");

/**
 * The cell, with an apostrophe wherever a spreadsheet would start a formula. That includes after a separator or line
 * end inside it, since a spreadsheet that expects another separator splits the cell there. A line that
 * starts as a row does gets one too, so that it is not taken for a row that a stray quote has swallowed.
 */
export function defuse(cell: string): string {
  const inner = cell.replace(INNER_ROW, "'$1").replace(/(?<=[,;\t\r\n])(?=[ "]*(?:=|[+\-@][\w.+-]*[(|]))/g, "'");
  return looksLikeFormula(cell) ? `'${inner}` : inner;
}

/** A cell of our own as it was before `defuse`. */
export function undoDefuse(cell: string): string {
  const inner = cell
    .replace(/(?<=[,;\t\r\n])'(?=[ "]*(?:=|[+\-@][\w.+-]*[(|]))/g, "")
    .replace(INNER_ROW, (marks) => marks.slice(1));
  return inner.startsWith("'") && looksLikeFormula(inner.slice(1)) ? inner.slice(1) : inner;
}

/** A lone dash and a signed number are not formulas, and Moodle and negative scores need them as they are. */
function looksLikeFormula(cell: string): boolean {
  return /^\s*[=+\-@＝＋－＠]/.test(cell) && !/^(-|-\d+([.,]\d+)?)$/.test(cell.trim());
}

/** A number with a decimal point or comma. "1,000" is not read, since it may be one or a thousand. */
export function readNumber(cell = ""): number | undefined {
  const text = fold(cell).replace(/[ '’]/g, "");
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return undefined;
  const digits = /^\d{1,3}([.,]\d{3})+[.,]\d\d?$/.test(text) ? text.replace(/[.,](?=\d{3})/g, "") : text;
  return /^\d+([.,]\d+)?$/.test(digits) ? Number(digits.replace(",", ".")) : undefined;
}

export function findColumn(header: string[], ...titles: string[]): number {
  return header.findIndex((cell) => titles.some((title) => fold(title) === fold(cell)));
}

export function columnsBefore(end: number): number[] {
  return Array.from({ length: end }, (_, index) => index);
}
