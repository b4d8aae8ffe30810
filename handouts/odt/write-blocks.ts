import type { Token } from "markdown-it";
import { escapeXml } from "../escape.js";
import type { Figures } from "../figures/drawing.js";
import { attributeOf, isShortTable, levelOf, loneImageIn, plainTextOf } from "../markdown/parse.js";
import { cm, columnWidths } from "./measures.js";
import { writeInline, writeListing } from "./write-inline.js";

/** Markup that depends on nothing but the token's type. */
const FIXED: Record<string, string> = {
  bullet_list_open: '<text:list text:style-name="Bullets">',
  ordered_list_open: '<text:list text:style-name="Numbers">',
  bullet_list_close: "</text:list>",
  ordered_list_close: "</text:list>",
  list_item_close: "</text:list-item>",
  thead_open: "<table:table-header-rows>",
  thead_close: "</table:table-header-rows>",
  tr_open: '<table:table-row table:style-name="row">',
  tr_close: "</table:table-row>",
  table_close: "</table:table>",
  hr: '<text:p text:style-name="Horizontal_20_Line"/>',
};

/** The widths of a table and its columns, which OpenDocument declares as styles ahead of the text. */
export interface TableStyle {
  name: string;
  width: string;
  mayBreak: boolean;
  columns: { name: string; width: string }[];
}

/** The text as OpenDocument's headings, paragraphs, lists and tables. It adds to `tables`. */
export function writeBlocks(tokens: readonly Token[], figures: Figures, tables: TableStyle[]): string {
  const parents: Token[] = [];
  const write = (token: Token, index: number): string => {
    if (token.nesting === 1) parents.push(token);
    if (token.nesting === -1) parents.pop();
    switch (token.type) {
      case "inline":
        return wrap(token, writeInline(token, figures), parents, tokens[index - 2], tokens[index + 2]);
      case "fence":
      case "code_block":
        return paragraph("Preformatted_20_Text", writeListing(token));
      case "list_item_open":
        return `<text:list-item${token.info && tokens[index - 1]?.nesting === 1 ? ` text:start-value="${token.info}"` : ""}>`;
      case "table_open":
        return openTable(tokens.slice(index), tables);
      default:
        return FIXED[token.type] ?? "";
    }
  };
  return tokens.map(write).filter(Boolean).join("\n");
}

function wrap(inline: Token, xml: string, parents: Token[], previous?: Token, next?: Token): string {
  const parent = parents.at(-1) as Token;
  if (parent.type === "heading_open") return heading(parent, xml);
  if (parent.tag === "th" || parent.tag === "td") return cell(parent, xml);
  const image = loneImageIn(inline);
  if (image) return paragraph("Figure", xml) + paragraph("Caption", escapeXml(plainTextOf(image)));
  if (parents.some(({ tag }) => tag === "blockquote")) return paragraph("Quotations", xml);
  if (parents.some(({ tag }) => tag === "li")) return paragraph("List_20_Contents", xml);
  if (previous?.tag === "h1") return paragraph("Subtitle", xml);
  return paragraph(next?.type === "fence" || next?.tag === "table" ? "lead-in" : "Text_20_body", xml);
}

/** The Markdown's one first-level heading is the title, so its sections are the outline's top level. */
function heading(token: Token, xml: string): string {
  const [id, level] = [attributeOf(token, "id"), levelOf(token) - 1];
  const marked = `<text:bookmark text:name="${id}"/>${xml}`;
  if (level === 0) return paragraph("Title", marked);
  return `<text:h text:style-name="Heading_20_${level}" text:outline-level="${level}">${marked}</text:h>`;
}

function cell(token: Token, xml: string): string {
  const alignment = /right|center/.exec(attributeOf(token, "style"))?.[0] ?? "left";
  return `<table:table-cell table:style-name="${token.tag}" office:value-type="string">${paragraph(`${token.tag}-${alignment}`, xml)}</table:table-cell>`;
}

function openTable(tokens: readonly Token[], tables: TableStyle[]): string {
  const widths = columnWidths(tokens);
  const name = `Table${tables.length + 1}`;
  const columns = widths.map((width, index) => ({ name: `${name}.${index + 1}`, width: cm(width) }));
  tables.push({
    name,
    width: cm(widths.reduce((sum, width) => sum + width)),
    columns,
    mayBreak: !isShortTable(tokens),
  });
  const declared = columns.map((column) => `<table:table-column table:style-name="${column.name}"/>`);
  return `<table:table table:name="${name}" table:style-name="${name}">${declared.join("")}`;
}

function paragraph(style: string, xml: string): string {
  return `<text:p text:style-name="${style}">${xml}</text:p>`;
}
