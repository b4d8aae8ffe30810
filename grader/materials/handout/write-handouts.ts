import { type Document, inFormat, relink } from "../../../handouts/document.js";
import { toHtml } from "../../../handouts/html/to-html.js";
import { toMarkdown } from "../../../handouts/markdown/to-markdown.js";
import { toOdt } from "../../../handouts/odt/to-odt.js";
import { writeGuide, writeStudentDocuments } from "../../../handouts/write-documents.js";
import type { Course } from "../../course/course.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { zipFiles } from "../../support/zip.js";
import { blameTemplates, readOverrides } from "./overrides.js";
import { gatherFacts } from "./gather-facts.js";
import { gatherGuideFacts } from "./guide-facts.js";
import { makePdf, type PdfOutcome } from "./make-pdf.js";
import { replaceOutput } from "./replace-output.js";

const FORMATS = ["md", "html", "odt", "pdf"];
const [STUDENT, INSTRUCTOR] = ["student", "instructor-only"];

export interface Written {
  /** The documents in each folder, without their endings. */
  folders: { title: string; folder: string; names: string[] }[];
  /** Those that every document has. */
  formats: string[];
  whyNoPdf?: string;
}

/** Writes the students' documents and the guide in every format, into two folders under `out`. */
export async function writeHandouts(course: Course, out: string, { withPdf = true } = {}): Promise<Written> {
  const [overrides, guideFacts] = await Promise.all([readOverrides(course.handoutTemplates), gatherGuideFacts(course)]);
  const documents = blameTemplates(() =>
    [
      ...writeStudentDocuments(gatherFacts(course), overrides).map((document) => ({ folder: STUDENT, document })),
      { folder: INSTRUCTOR, document: writeGuide(guideFacts, overrides) },
    ].map((one) => ({ ...one, html: toHtml(one.document) })),
  );

  const files: Record<string, string | Uint8Array | undefined> = noStudentFiles();
  let whyNoPdf: string | undefined;
  for (const { folder, document, html } of documents) {
    // A converter that has failed once is not waited for again.
    const { pdf, whyNot }: PdfOutcome = withPdf && whyNoPdf === undefined ? await pdfOf(document) : {};
    whyNoPdf ??= whyNot;
    const formats = {
      ...toMarkdown(document),
      [inFormat(document.path, "html")]: html,
      [inFormat(document.path, "odt")]: await zipFiles(toOdt(document)),
      [inFormat(document.path, "pdf")]: pdf,
    };
    for (const [path, data] of Object.entries(formats)) files[`${folder}/${path}`] = data;
  }
  await replaceOutput(out, files);

  const namesIn = (folder: string): string[] =>
    documents.filter((one) => one.folder === folder).map(({ document }) => document.path.replace(/\.md$/, ""));
  return {
    folders: [
      { title: "For students", folder: STUDENT, names: namesIn(STUDENT) },
      { title: "For you, with the model answer", folder: INSTRUCTOR, names: namesIn(INSTRUCTOR) },
    ],
    formats: FORMATS.filter((format) => format !== "pdf" || (withPdf && whyNoPdf === undefined)),
    whyNoPdf,
  };
}

/** Whatever is not written over this is removed, such as the sheet of an extension that is no longer offered. */
function noStudentFiles(): Record<string, undefined> {
  const names = ["handout", "reference", ...EXTENSIONS.map(({ name }) => `extensions/${name}`)];
  return Object.fromEntries(
    names.flatMap((name) => FORMATS.map((format) => [`${STUDENT}/${name}.${format}`, undefined])),
  );
}

/** A converter would point links to the other documents at its own temporary folder, so a PDF has none. */
async function pdfOf(document: Document): Promise<PdfOutcome> {
  const alone = relink(document, () => undefined);
  return makePdf({ html: toHtml(alone), odt: await zipFiles(toOdt(alone)) });
}
