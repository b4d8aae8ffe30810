import { toHtml } from "../../../handouts/html/to-html.js";
import { type Document, writeHandout } from "../../../handouts/write-documents.js";
import { parseCourse } from "../../course/parse-course.js";
import { gatherFacts } from "./gather-facts.js";

/** The handout for a course file with these settings, and with these templates by section. */
export function handoutFor(settings: object = {}, templates: Record<string, string> = {}): Document {
  const overrides = Object.entries(templates).map(([path, text]) => [path, { path, text }]);
  return writeHandout(gatherFacts(parseCourse(JSON.stringify(settings), "course.yaml")), Object.fromEntries(overrides));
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
