export const PAPER_CM = { a4: [21, 29.7], letter: [21.59, 27.94] } as const;

/** On either paper. The margins take the rest. */
export const TEXT_WIDTH_CM = 16.6;

export function cm(length: number): string {
  return `${length.toFixed(3)}cm`;
}
