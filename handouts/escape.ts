import { markdown } from "./markdown/parse.js";

/** Text for HTML, SVG or OpenDocument. One character that XML forbids would make a whole document unreadable. */
export function escapeXml(text: string): string {
  return markdown.utils.escapeHtml(text).replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "");
}

/** Markdown that shows `text` as it was typed, on one line, so that it also fits a heading or a table's cell. */
export function escapeLine(text: string): string {
  return text
    .trim()
    .replace(/\s*[\r\n]\s*/g, " ")
    .replace(/[\\`*_[\]<>&|~#$]/g, "\\$&")
    .replace(/^[-+=:]/, "\\$&")
    .replace(/^(\d+)([.)])/, "$1\\$2");
}

/** As `escapeLine`, but it keeps line breaks and paragraphs. */
export function escapeParagraphs(text: string): string {
  const paragraphs = text.trim().split(/\n\s*\n/);
  return paragraphs.map((paragraph) => paragraph.split("\n").map(escapeLine).join("\\\n")).join("\n\n");
}
