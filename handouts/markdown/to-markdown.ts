import { posix } from "node:path";
import type { Document } from "../document.js";
import { toSvg } from "../figures/to-svg.js";

/** The Markdown, and beside it the figures that it shows, by their paths. */
export function toMarkdown({ path, source, figures }: Document): Record<string, string> {
  const shown = Object.entries(figures).filter(([figure]) => source.includes(figure));
  const drawn = shown.map(([figure, { wide }]) => [posix.join(posix.dirname(path), figure), toSvg(wide)] as const);
  return { [path]: source, ...Object.fromEntries(drawn) };
}
