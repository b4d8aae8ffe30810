import stringWidth from "string-width";
import wrapAnsi from "wrap-ansi";
import { paint, type Paints } from "./paint.js";
import { plainText } from "./plain-text.js";

export interface Screen extends Paints {
  colour: boolean;
  width: number;
}

export const GAP = 2;
const NARROWEST = 40;

export function screenOf({ colour, width }: Pick<Screen, "colour" | "width">): Screen {
  return { colour, width: Math.max(width, NARROWEST), ...paint(colour) };
}

/** Untrusted text as indented lines that fit the screen. */
export function wrap(text: string, { width }: Screen, indent = ""): string[] {
  return text
    .split("\n")
    .flatMap((line) => wrapAnsi(plainText(line), width - indent.length, { hard: true }).split("\n"))
    .map((line) => indent + line);
}

export function bullet(text: string, screen: Screen): string[] {
  return wrap(text, screen, "    ").map((line, index) => (index === 0 ? `  - ${line.trimStart()}` : line));
}

/** Untrusted text on one line of at most `width` columns. */
export function clip(text: string, width: number): string {
  const plain = plainText(text);
  if (widthOf(plain) <= width) return plain;
  return `${wrapAnsi(plain, width - 1, { hard: true, wordWrap: false }).split("\n")[0]}…`;
}

/** Lines up cells that are already safe to print. `isNumeric` says which columns go to the right. */
export function table(rows: string[][], isNumeric: (column: number) => boolean): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(cell))));
  const pad = (cell: string, at: number): string => {
    const padding = " ".repeat((widths[at] ?? 0) - widthOf(cell));
    return isNumeric(at) ? padding + cell : cell + padding;
  };
  return rows.map((row) => row.map(pad).join(" ".repeat(GAP)).trimEnd());
}

/** Measuring is slow, and most cells are ASCII. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}
