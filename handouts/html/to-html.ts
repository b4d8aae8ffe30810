import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import MarkdownIt, { type Token } from "markdown-it";
import { type Document, findFigure, inFormat, relink } from "../document.js";
import { escapeXml } from "../escape.js";
import type { Figures } from "../figures/drawing.js";
import { toSvg } from "../figures/to-svg.js";
import { highlight } from "../markdown/highlight.js";
import { type Heading, isShortTable, parseDocument, plainTextOf } from "../markdown/parse.js";
import { PALETTE } from "../palette.js";

const RULE_ID = /^[A-Z]{1,2}\d+$/;

/** One page that needs no other file and no network. */
export function toHtml(document: Document): string {
  const { source, figures, footer, paper, isShort, others } = relink(document, (path) => inFormat(path, "html"));
  const { title, opening, body, headings } = parseDocument(source);
  const { renderer, options } = new MarkdownIt({ highlight: highlighted });
  renderer.rules.image = (tokens, index) => figure(tokens[index] as Token, figures);
  renderer.rules.table_open = (tokens, index) =>
    `<div class="table${isShortTable(tokens.slice(index)) ? " short" : ""}"><table>\n`;
  renderer.rules.table_close = () => "</table></div>\n";
  renderer.rules.tr_open = (tokens, index) => {
    const firstCell = tokens[index + 2]?.content ?? "";
    return RULE_ID.test(firstCell) ? `<tr id="rule-${firstCell}">\n` : "<tr>\n";
  };
  return Handlebars.compile(read("page.hbs"), { strict: true, preventIndent: true })({
    title,
    sections: contentsOf(headings),
    others,
    paper,
    isShort,
    colours: PALETTE,
    style: read("page.css"),
    footer: cssString(footer),
    opening: renderer.render(opening, options, {}),
    body: renderer.render(body, options, {}),
  });
}

/** The sections, each with the subsections that are about one name, such as an operation. */
function contentsOf(headings: readonly Heading[]): (Heading & { named: Heading[] })[] {
  const sections: (Heading & { named: Heading[] })[] = [];
  for (const heading of headings) {
    if (heading.level === 2) sections.push({ ...heading, named: [] });
    if (heading.level === 3 && heading.code) sections.at(-1)?.named.push(heading);
  }
  return sections;
}

function read(name: string): string {
  return readFileSync(new URL(name, import.meta.url), "utf8");
}

function highlighted(code: string, language: string): string {
  return highlight(code, language)
    .map(({ text, kind }) => (kind ? `<span class="${kind}">${escapeXml(text)}</span>` : escapeXml(text)))
    .join("");
}

// Markdown puts an image inside a paragraph, where HTML allows no <figure>.
function figure(image: Token, figures: Figures): string {
  const caption = escapeXml(plainTextOf(image));
  const drawings = Object.entries(findFigure(image, figures)).map(
    ([kind, drawing]) => `<span class="${kind}" role="img" aria-label="${caption}">${toSvg(drawing)}</span>`,
  );
  return `<span class="figure" role="figure">${drawings.join("")}<span class="caption">${caption}</span></span>`;
}

function cssString(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} ]/gu, (mark) => `\\${mark.codePointAt(0)?.toString(16)} `)}"`;
}
