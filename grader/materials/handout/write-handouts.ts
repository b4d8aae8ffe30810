import { toHtml } from "../../../handouts/html/to-html.js";
import { toMarkdown } from "../../../handouts/markdown/to-markdown.js";
import { toOdt } from "../../../handouts/odt/to-odt.js";
import { writeGuide, writeHandout } from "../../../handouts/write-documents.js";
import type { Course } from "../../course/course.js";
import { zipFiles } from "../../support/write-zip.js";
import { blameTemplates } from "./blame-templates.js";
import { gatherFacts } from "./gather-facts.js";
import { gatherGuideFacts } from "./guide-facts.js";
import { makePdf } from "./make-pdf.js";
import { readOverrides } from "./read-overrides.js";
import { replaceOutput } from "./replace-output.js";

export interface Written {
  title: string;
  folder: string;
  /** Without the figures. */
  names: string[];
  whyNoPdf?: string;
}

/** Writes the handout and the guide in every format, each into a folder of its own under `out`. */
export async function writeHandouts(course: Course, out: string, { withPdf = true } = {}): Promise<Written[]> {
  const [overrides, guideFacts] = await Promise.all([readOverrides(course.handoutTemplates), gatherGuideFacts(course)]);
  const documents = blameTemplates(() =>
    [
      {
        title: "The handout",
        folder: "student",
        name: "handout",
        document: writeHandout(gatherFacts(course), overrides),
      },
      {
        title: "The guide, with the model answer",
        folder: "instructor-only",
        name: "guide",
        document: writeGuide(guideFacts, overrides),
      },
    ].map((one) => ({ ...one, html: toHtml(one.document) })),
  );

  const files: Record<string, string | Uint8Array | undefined> = {};
  const written: Written[] = [];
  for (const { title, folder, name, document, html } of documents) {
    const odt = await zipFiles(toOdt(document));
    const { pdf, whyNot } = withPdf ? await makePdf({ html, odt }) : {};
    const formats = {
      ...toMarkdown(document, `${name}.md`),
      [`${name}.html`]: html,
      [`${name}.odt`]: odt,
      [`${name}.pdf`]: pdf,
    };
    for (const [path, data] of Object.entries(formats)) files[`${folder}/${path}`] = data;
    const names = Object.keys(formats).filter((path) => path.startsWith(name) && formats[path] !== undefined);
    written.push({ title, folder, names, whyNoPdf: whyNot });
  }
  await replaceOutput(out, files);
  return written;
}
