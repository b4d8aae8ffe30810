import MarkdownIt, { type Token } from "markdown-it";

/** HTML in the source stays text, and no quote or dash is changed. */
export const markdown = new MarkdownIt({ html: false, linkify: false, typographer: false });

export interface Heading {
  level: number;
  text: string;
  id: string;
  /** The first piece of code in it, such as an operation's name. */
  code?: string;
}

export interface ParsedDocument {
  title: string;
  /** What comes before the first section, and so before the table of contents. */
  opening: Token[];
  body: Token[];
  headings: Heading[];
}

const MOST_SHORT_ROWS = 14;
const MOST_SHORT_CHARACTERS = 600;

/** Every heading gets an `id`, made as GitHub makes it, so that one link works in all formats. */
export function parseDocument(source: string): ParsedDocument {
  const tokens = markdown.parse(source, {});
  const headings: Heading[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "heading_open") continue;
    const text = plainTextOf(tokens[index + 1]);
    let id = anchorOf(text);
    for (let n = 1; headings.some((heading) => heading.id === id); n++) id = `${anchorOf(text)}-${n}`;
    token.attrSet("id", id);
    const code = tokens[index + 1]?.children?.find(({ type }) => type === "code_inline")?.content;
    headings.push({ level: levelOf(token), text, id, code });
  }
  const firstSection = tokens.findIndex(({ tag, level }) => tag === "h2" && level === 0);
  const split = firstSection === -1 ? tokens.length : firstSection;
  return {
    title: headings[0]?.text ?? "",
    opening: tokens.slice(0, split),
    body: tokens.slice(split),
    headings,
  };
}

export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

export function levelOf(heading: Token): number {
  return Number(heading.tag.slice(1));
}

export function attributeOf(token: Token, name: string): string {
  return String(token.attrGet(name) ?? "");
}

export function plainTextOf(inline: Token | undefined): string {
  return (inline?.children ?? []).map(({ type, content }) => (type.endsWith("break") ? " " : content)).join("");
}

/** The image, if it is all that a paragraph holds. */
export function loneImageIn(inline: Token | undefined): Token | undefined {
  const [first, ...rest] = inline?.children ?? [];
  return first?.type === "image" && rest.length === 0 ? first : undefined;
}

/** The text of each cell, column by column, of the table that `tokens` start with. */
export function columnsOf(tokens: readonly Token[]): string[][] {
  const columns: string[][] = [];
  let column = 0;
  for (const token of tokens) {
    if (token.type === "table_close") break;
    if (token.type === "tr_open") column = 0;
    if (token.type === "inline") (columns[column++] ??= []).push(plainTextOf(token));
  }
  return columns;
}

/** A short table is kept on one page. Keeping a long one whole would leave too large a gap before it. */
export function isShortTable(tokens: readonly Token[]): boolean {
  const columns = columnsOf(tokens);
  const rowCount = columns[0]?.length ?? 0;
  return rowCount <= MOST_SHORT_ROWS && columns.flat().join("").length <= MOST_SHORT_CHARACTERS;
}
