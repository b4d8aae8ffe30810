import type { Token } from "markdown-it";
import { escapeXml } from "../escape.js";
import type { Figures } from "../figures/drawing.js";
import { findFigure } from "../document.js";
import { highlight } from "../markdown/highlight.js";
import { attributeOf, plainTextOf } from "../markdown/parse.js";
import { drawShapes } from "./draw-shapes.js";

const SPAN_STYLES: Record<string, string> = { strong: "Strong_20_Emphasis", em: "Emphasis", s: "struck" };

/** What goes inside a paragraph or heading. */
export function writeInline(inline: Token, figures: Figures): string {
  return (inline.children ?? []).map((token) => writeToken(token, figures)).join("");
}

/** A listing is one paragraph, so that it is shaded as one and stays on one page. */
export function writeListing({ content, info }: Token): string {
  const pieces = highlight(content.trimEnd(), info.trim());
  return pieces.map(({ text, kind }) => (kind ? span(kind, text) : keepSpacing(text))).join("");
}

export function openLink(target: string): string {
  return `<text:a xlink:type="simple" xlink:href="${escapeXml(target)}" text:style-name="Internet_20_link" text:visited-style-name="Internet_20_link">`;
}

function writeToken(token: Token, figures: Figures): string {
  switch (token.type) {
    case "code_inline":
      return span("Source_20_Text", token.content);
    case "softbreak":
      return " ";
    case "hardbreak":
      return "<text:line-break/>";
    case "link_open":
      return openLink(attributeOf(token, "href"));
    case "link_close":
      return "</text:a>";
    case "image":
      return drawShapes(findFigure(token, figures).wide, plainTextOf(token));
    default:
      if (token.nesting === 0) return escapeXml(token.content);
      return token.nesting === 1 ? `<text:span text:style-name="${SPAN_STYLES[token.tag]}">` : "</text:span>";
  }
}

function span(style: string, text: string): string {
  return `<text:span text:style-name="${style}">${keepSpacing(text)}</text:span>`;
}

function keepSpacing(text: string): string {
  return escapeXml(text)
    .replace(/^ +| {2,}/gm, (blanks) => `<text:s text:c="${blanks.length}"/>`)
    .replaceAll("\t", "<text:tab/>")
    .replaceAll("\n", "<text:line-break/>");
}
