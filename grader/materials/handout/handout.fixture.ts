import { basename } from "node:path";
import type { Document } from "../../../handouts/document.js";
import { toHtml } from "../../../handouts/html/to-html.js";
import { writeStudentDocuments } from "../../../handouts/write-documents.js";
import { parseCourse } from "../../course/parse-course.js";
import { gatherFacts } from "./gather-facts.js";

/** The students' documents by name, for a course file with these settings, and with these templates by section. */
export function documentsFor(settings: object = {}, templates: Record<string, string> = {}): Record<string, Document> {
  const overrides = Object.entries(templates).map(([path, text]) => [path, { path, text }]);
  const facts = gatherFacts(parseCourse(JSON.stringify(settings), "course.yaml"));
  const documents = writeStudentDocuments(facts, Object.fromEntries(overrides));
  return Object.fromEntries(documents.map((document) => [basename(document.path, ".md"), document]));
}

export function handoutFor(...args: Parameters<typeof documentsFor>): Document {
  return documentsFor(...args).handout;
}

/** What a reader sees of HTML or OpenDocument, with each run of blanks as one. */
export function textOf(markup: string): string {
  const entities = { lt: "<", gt: ">", quot: '"', amp: "&" };
  return markup
    .replace(/<style>[^]*?<\/style>/, "")
    .replace(/<text:(s|line-break)\b[^>]*>/g, " ")
    .replace(/<[^>]*>/g, "")
    .replace(/&(lt|gt|quot|amp);/g, (_, name) => entities[name])
    .replace(/\s+/g, " ");
}

export function readHandout(...args: Parameters<typeof handoutFor>): string {
  return textOf(toHtml(handoutFor(...args)));
}

export function readReference(...args: Parameters<typeof documentsFor>): string {
  return textOf(toHtml(documentsFor(...args).reference));
}
