import { toHtml } from "../../../handouts/html/to-html.js";
import { toMarkdown } from "../../../handouts/markdown/to-markdown.js";
import { writeHandout } from "../../../handouts/write-documents.js";
import type { Course } from "../../course/course.js";
import { blameTemplates } from "./blame-templates.js";
import { gatherFacts } from "./gather-facts.js";
import { readOverrides } from "./read-overrides.js";

/** The handout as the kit holds it: handout.html, and HANDOUT.md with its figures. */
export async function studentHandoutFiles(course: Course): Promise<Record<string, string | Uint8Array>> {
  const overrides = await readOverrides(course.handoutTemplates);
  return blameTemplates(() => {
    const handout = writeHandout(gatherFacts(course), overrides);
    return { "handout.html": toHtml(handout), ...toMarkdown(handout, "HANDOUT.md") };
  });
}
