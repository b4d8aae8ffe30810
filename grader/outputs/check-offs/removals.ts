import ts from "typescript";
import { sourceLines } from "../../support/source-lines.js";

const MOST_LINES = 3;
const LINES_AROUND = 3;
const LONGEST_LINE = 160;

export interface CodeLine {
  number: number;
  text: string;
  isMarked: boolean;
}

/** A statement that has its lines to itself, so that they can be taken out. */
export interface Removal {
  path: string;
  firstLine: number;
  lastLine: number;
  /** Where the function around it begins. */
  functionLine: number;
  /** A check that throws says in its own words what it is for, which makes for an easy question. */
  isCheck: boolean;
}

/** The statements of a file that are worth asking about, apart from those that are in `given` too. */
export function findRemovals(path: string, source: string, given: string): Removal[] {
  const file = ts.createSourceFile(path, source, ts.ScriptTarget.Latest, true, ts.ScriptKind.TS);
  const lines = sourceLines(source);
  const place = (position: number): ts.LineAndCharacter => file.getLineAndCharacterOfPosition(position);
  const removals: Removal[] = [];
  const waiting: ts.Node[] = [file];
  for (const node of waiting) {
    node.forEachChild((child) => void waiting.push(child));
    const around = isRemovable(node) && ts.findAncestor(node, ts.isFunctionLike);
    if (!around) continue;
    const [start, end, text] = [place(node.getStart()), place(node.end), node.getText()];
    const beside = `${lines[start.line]?.slice(0, start.character)}${lines[end.line]?.slice(end.character)}`;
    if (!/^\s*(\/\/.*)?$/.test(beside) || end.line - start.line >= MOST_LINES || given.includes(text)) continue;
    const functionLine = place(around.getStart()).line + 1;
    const isCheck = ts.isIfStatement(node) && /\bthrow\b/.test(text);
    removals.push({ path, firstLine: start.line + 1, lastLine: end.line + 1, functionLine, isCheck });
  }
  return removals;
}

/** The other lines keep their numbers. */
export function remove(source: string, { firstLine, lastLine }: Removal): string {
  return sourceLines(source)
    .fill(";", firstLine - 1, lastLine)
    .join("\n");
}

/** The lines of a removal, marked, among a few of their neighbours. */
export function excerpt(source: string, { firstLine, lastLine, functionLine }: Removal): CodeLine[] {
  const from = Math.max(functionLine, firstLine - LINES_AROUND);
  const shown = sourceLines(source).map((text, index) => ({ number: index + 1, text }));
  return shown
    .filter(({ number }) => number === functionLine || (number >= from && number <= lastLine + 1))
    .map(({ number, text }) => ({
      number,
      text: text.slice(0, LONGEST_LINE).replaceAll("\t", "  "),
      isMarked: number >= firstLine && number <= lastLine,
    }));
}

/** Not a print, whose loss breaks nothing, nor a loop's step, whose loss only costs time. */
function isRemovable(node: ts.Node): boolean {
  if (!node.parent || !ts.isBlock(node.parent)) return false;
  if (ts.isIfStatement(node)) return node.elseStatement === undefined;
  if (!ts.isExpressionStatement(node) || /^(console\.|super\()/.test(node.getText())) return false;
  const isStep = ts.isPostfixUnaryExpression(node.expression) || ts.isPrefixUnaryExpression(node.expression);
  return !(isStep && ts.isIterationStatement(node.parent.parent, false));
}
