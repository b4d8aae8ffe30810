import type { Token } from "markdown-it";
import { columnsOf } from "../markdown/parse.js";

export const PAPER_CM = { a4: [21, 29.7], letter: [21.59, 27.94] } as const;

/** On either paper. The margins take the rest. */
export const TEXT_WIDTH_CM = 16.6;

const CHARACTER_CM = 0.195;
const PADDING_CM = 0.4;
/** A cell of up to this many characters is kept on one line. */
const LONGEST_UNBROKEN = 21;

export function cm(length: number): string {
  return `${length.toFixed(3)}cm`;
}

/** Widths in cm for the table that `tokens` start with. As in a browser, each column first gets its longest word. */
export function columnWidths(tokens: readonly Token[]): number[] {
  const widest = (texts: string[]): number =>
    PADDING_CM + CHARACTER_CM * Math.max(...texts.map(({ length }) => length));
  const needs = columnsOf(tokens).map((cells) => ({
    least: widest(cells.flatMap((cell) => (cell.length > LONGEST_UNBROKEN ? cell.split(" ") : cell))),
    most: widest(cells),
  }));
  const [least, most] = [sum(needs.map(({ least }) => least)), sum(needs.map(({ most }) => most))];
  const share = Math.min(Math.max((TEXT_WIDTH_CM - least) / (most - least) || 0, 0), 1);
  const widths = needs.map(({ least, most }) => least + share * (most - least));
  const total = Math.min(Math.max(sum(widths), TEXT_WIDTH_CM / 2), TEXT_WIDTH_CM);
  return widths.map((width) => (width * total) / sum(widths));
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
