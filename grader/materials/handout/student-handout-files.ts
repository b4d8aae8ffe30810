import { inFormat, relink } from "../../../handouts/document.js";
import { toHtml } from "../../../handouts/html/to-html.js";
import { toMarkdown } from "../../../handouts/markdown/to-markdown.js";
import { writeStudentDocuments } from "../../../handouts/write-documents.js";
import type { Course } from "../../course/course.js";
import { blameTemplates, readOverrides } from "./overrides.js";
import { gatherFacts } from "./gather-facts.js";

/** The handout, the reference and the sheets as the kit holds them: in HTML, and in Markdown with its figures. */
export async function studentHandoutFiles(course: Course): Promise<Record<string, string | Uint8Array>> {
  const overrides = await readOverrides(course.handoutTemplates);
  return blameTemplates(() => {
    const files = writeStudentDocuments(gatherFacts(course), overrides).flatMap((document) =>
      Object.entries({
        [inFormat(document.path, "html")]: toHtml(document),
        ...toMarkdown({ ...relink(document, pathInKit), path: pathInKit(document.path) }),
      }),
    );
    return Object.fromEntries(files);
  });
}

/** In capitals, it stands beside README.md. */
function pathInKit(path: string): string {
  return path.replace(/^((\.\.\/)?)handout\.md$/, "$1HANDOUT.md");
}
