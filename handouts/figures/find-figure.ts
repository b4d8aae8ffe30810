import type { Token } from "markdown-it";
import { attributeOf } from "../markdown/parse.js";
import { TemplateError } from "../template-error.js";
import type { Figure, Figures } from "./drawing.js";

/** Any other image would leave the HTML and the OpenDocument text incomplete, so it is refused. */
export function findFigure(image: Token, figures: Figures): Figure {
  const source = attributeOf(image, "src");
  const figure = Object.hasOwn(figures, source) ? figures[source] : undefined;
  if (figure) return figure;
  throw new TemplateError(`There is no figure ${source}. The figures are ${Object.keys(figures).join(", ")}.`);
}
