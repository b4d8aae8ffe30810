// A figure is a few boxes and lines, so that it can be drawn both as SVG and as shapes that a word processor edits.

export const DRAWING_WIDTH = 640;
/** It fits a phone of 390 px, between the margins. */
export const NARROW_WIDTH = 340;
export const FONT_SIZE = 13;
export const FILLS = { entry: "#d9e7f5", data: "#dcefdc", unused: "#f1f2f4", handle: "#fbebc8" } as const;

/** Its text is centred. With no fill it has no outline either, and is a label. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
  text: string;
  fill?: keyof typeof FILLS;
}

export interface Line {
  from: Point;
  to: Point;
  isArrow?: boolean;
}

export type Point = readonly [x: number, y: number];

export interface Drawing {
  width: number;
  height: number;
  boxes: Box[];
  lines: Line[];
}

/** The same thing drawn for paper and for a phone. */
export type Figure = Record<"wide" | "narrow", Drawing>;

/** By the path that the Markdown gives them. */
export type Figures = Readonly<Record<string, Figure>>;

export type Cell = readonly [width: number, text: string, fill: Box["fill"]];

export const ROW_HEIGHT = 36;
const LABEL_HEIGHT = 18;
const CHARACTER_WIDTH = 7.5;

/** Boxes side by side. */
export function row([left, y]: Point, cells: readonly Cell[]): Box[] {
  let x = left;
  return cells.map(([width, text, fill]) => ({ x: (x += width) - width, y, width, height: ROW_HEIGHT, text, fill }));
}

/** A name field: the letters, the NUL, and junk. */
export function nameCells(name: string, length: number, width: number): Cell[] {
  return Array.from({ length }, (_, index): Cell => {
    return index > name.length ? [width, "?", "unused"] : [width, name[index] ?? "00", "entry"];
  });
}

/** `bytes` is such as "05 00 00 00". */
export function byteCells(bytes: string, width: number, fill: Cell[2]): Cell[] {
  return bytes.split(" ").map((byte) => [width, byte, fill]);
}

export function label([x, y]: Point, words: string | number): Box {
  const text = String(words);
  const width = Math.min(text.length * CHARACTER_WIDTH + 8, 2 * x, 2 * (DRAWING_WIDTH - x));
  return { x: x - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT, text };
}

/** Lines from point to point. */
export function path(points: readonly Point[], { isArrow = false } = {}): Line[] {
  return points
    .slice(1)
    .map((to, index) => ({ from: points[index] ?? to, to, isArrow: isArrow && index === points.length - 2 }));
}

/** A bracket over the stretch from `left` to `right`, which lies at height `y`. */
export function bracket(left: number, right: number, y: number): Line[] {
  return path([
    [left + 2, y - 4],
    [left + 2, y - 10],
    [right - 2, y - 10],
    [right - 2, y - 4],
  ]);
}
