import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { type Document, inFormat, relink } from "../document.js";
import { escapeXml } from "../escape.js";
import { FILLS } from "../figures/drawing.js";
import { parseDocument } from "../markdown/parse.js";
import { PALETTE } from "../palette.js";
import { cm, PAPER_CM, TEXT_WIDTH_CM } from "./measures.js";
import { type TableStyle, writeBlocks } from "./write-blocks.js";
import { openLink } from "./write-inline.js";

const MIME_TYPE = "application/vnd.oasis.opendocument.text";
const OASIS = "urn:oasis:names:tc:opendocument:xmlns";
const NAMESPACES = {
  ...Object.fromEntries(["office", "style", "text", "table"].map((name) => [name, `${OASIS}:${name}:1.0`])),
  draw: `${OASIS}:drawing:1.0`,
  fo: `${OASIS}:xsl-fo-compatible:1.0`,
  svg: `${OASIS}:svg-compatible:1.0`,
  xlink: "http://www.w3.org/1999/xlink",
  dc: "http://purl.org/dc/elements/1.1/",
};
const HEADINGS = [15, 12, 11, 11, 11].map((size, index) => ({ level: index + 1, size, isTop: index === 0 }));
const LIST_LEVELS = [1, 2, 3, 4].map((level) => ({ level, indent: cm(0.7 * level) }));

export interface OdtEntry {
  path: string;
  data: string;
  /** Not to be compressed. */
  stored?: boolean;
}

/** The entries of an OpenDocument 1.2 text, to be zipped in this order. */
export function toOdt(document: Document): OdtEntry[] {
  // OpenDocument counts a path from inside its own zip.
  const { source, figures, footer, paper, isShort } = relink(document, (path) => `../${inFormat(path, "odt")}`);
  const { title, opening, body, headings } = parseDocument(source);
  const sections = isShort ? [] : headings.filter(({ level }) => level === 2);
  const [width, height] = PAPER_CM[paper];
  const tables: TableStyle[] = [];
  const namespaces = Object.entries(NAMESPACES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  const values = {
    root: `${namespaces.join(" ")} office:version="1.2"`,
    mimeType: MIME_TYPE,
    title: escapeXml(title),
    footer: escapeXml(footer),
    opening: writeBlocks(opening, figures, tables),
    contents: sections.map(({ id, text }) => `${openLink(`#${id}`)}${escapeXml(text)}</text:a>`),
    body: writeBlocks(body, figures, tables),
    tables,
    page: { width: cm(width), height: cm(height), margin: cm((width - TEXT_WIDTH_CM) / 2) },
    textWidth: cm(TEXT_WIDTH_CM),
    colours: PALETTE,
    fills: FILLS,
    headings: HEADINGS,
    listLevels: LIST_LEVELS,
    alignments: { left: "start", center: "center", right: "end" },
  };
  const fill = (path: string): OdtEntry => {
    const template = readFileSync(new URL(`${path.split("/").at(-1)}.hbs`, import.meta.url), "utf8");
    return { path, data: Handlebars.compile(template, { strict: true, noEscape: true })(values) };
  };
  const parts = ["content.xml", "styles.xml", "meta.xml", "META-INF/manifest.xml"];
  return [{ path: "mimetype", data: MIME_TYPE, stored: true }, ...parts.map(fill)];
}
