import { styleText } from "node:util";

const STYLES = ["red", "green", "yellow", "dim", "bold"] as const;

export type Paints = Record<(typeof STYLES)[number], (text: string) => string>;

/** Functions that colour text, or leave it alone when `colour` is off. */
export function paint(colour: boolean): Paints {
  const painters = STYLES.map((style) => [
    style,
    (text: string) => (colour ? styleText(style, text, { validateStream: false }) : text),
  ]);
  return Object.fromEntries(painters) as Paints;
}

/** Colour goes only to a terminal that wants it. */
export function wantsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && stream.hasColors();
}
