import { readFileSync } from "node:fs";
import { type Document, linkDocuments } from "./document.js";
import type { Extension, Facts, GuideFacts } from "./facts.js";
import { drawFigures } from "./figures/draw-figures.js";
import { fillTemplate, type Template } from "./fill-template.js";
import { escapeLine, escapeParagraphs } from "./escape.js";
import { cutSection, demoteHeadings, promoteHeadings } from "./markdown/headings.js";

const HANDOUT = [
  ...["title", "goals", "set-up", "disk", "descriptors", "example", "rules", "tasks", "testing"],
  ...["part-two", "rubric", "hand-in", "course-notes"],
];
const REFERENCE = [
  ...["reference-title", "bytes", "posix", "given", "limits", "tools"],
  ...["writing-tests", "extension-tests", "own-tests", "rule-ids"],
];
/** The frame around an extension's page. Like any section it begins with `##`, which becomes the sheet's title. */
const SHEET = "extension";
const STUDENT = [...HANDOUT, ...REFERENCE, SHEET];
const GUIDE = ["title", "plan", "grading", "mistakes", "model-answer", "outcomes"];
/** This section of an extension's page goes to the reference. */
const TESTING = "In a test of your own";

export const SECTIONS = [...STUDENT.map((name) => `student/${name}`), ...GUIDE.map((name) => `guide/${name}`)];
export const TEMPLATE_ENDING = ".md.hbs";

/** Templates that take the place of ours: by section, or as "extensions/<name>" for an extension's page. */
export type Overrides = Readonly<Record<string, Template>>;

/** The handout, the reference, and a sheet for each extension. One that has had all its sections dropped is left out. */
export function writeStudentDocuments(facts: Facts, overrides: Overrides): Document[] {
  const has = Object.fromEntries(STUDENT.map((name) => [name, !isDropped(overrides[`student/${name}`])]));
  const plain = { ...withCourseEscaped(facts), has };
  const extensions = facts.partTwo.extensions.map((extension) => splitPage(extension, plain, overrides));
  const fields = { ...plain, partTwo: { ...facts.partTwo, extensions } };
  const fill = (name: string, more = {}): string => fillSection(`student/${name}`, { ...fields, ...more }, overrides);
  const footer = `${facts.course.name} · ${facts.course.assignment}`;

  const documents = [
    assemble(
      facts,
      { path: "handout.md", footer, isShort: true },
      HANDOUT.map((name) => fill(name)),
    ),
    assemble(
      facts,
      { path: "reference.md", footer: `${footer} · Reference`, isShort: false },
      REFERENCE.map((name) => fill(name)),
    ),
    ...extensions.map((extension) => {
      const about = { path: `extensions/${extension.name}.md`, footer: `${footer} · ${extension.name}`, isShort: true };
      return assemble(facts, about, [promoteHeadings(fill(SHEET, { extension }))]);
    }),
  ];
  return linkDocuments(documents.filter(({ source }) => source.trim() !== ""));
}

export function writeGuide(facts: GuideFacts, overrides: Overrides): Document {
  const sections = GUIDE.map((name) => fillSection(`guide/${name}`, withCourseEscaped(facts), overrides));
  const footer = `${facts.course.assignment} · Instructor's guide · Not for students`;
  return linkDocuments([assemble(facts, { path: "guide.md", footer, isShort: false }, sections)])[0] as Document;
}

function isDropped(override: Template | undefined): boolean {
  return override?.text.replace(/\{\{!--[^]*?--\}\}|\{\{![^]*?\}\}/g, "").trim() === "";
}

function splitPage(extension: Extension, fields: object, overrides: Overrides): Extension & { testing: string } {
  const override = overrides[`extensions/${extension.name}`];
  const page = demoteHeadings(override ? fillTemplate(override, { ...fields, extension }) : extension.page);
  const { rest, section } = cutSection(page, TESTING);
  return { ...extension, page: rest, testing: section };
}

function fillSection(name: string, fields: object, overrides: Overrides): string {
  const path = `templates/${name}${TEMPLATE_ENDING}`;
  return fillTemplate(overrides[name] ?? { path, text: readFileSync(new URL(path, import.meta.url), "utf8") }, fields);
}

function withCourseEscaped(facts: Facts): object {
  const escaped = Object.entries(facts.course).map(([key, text]) => {
    return [key, text && (key === "handIn" ? escapeParagraphs : escapeLine)(text)] as const;
  });
  const parts = facts.rubric.parts.map((part) => ({
    ...part,
    name: escapeLine(part.name),
    items: part.items.map((item) => ({ ...item, text: escapeLine(item.text) })),
  }));
  return { ...facts, course: Object.fromEntries(escaped), rubric: { ...facts.rubric, parts } };
}

function assemble(facts: Facts, about: Pick<Document, "path" | "footer" | "isShort">, sections: string[]): Document {
  const source = `${sections.filter(Boolean).join("\n\n")}\n`;
  return { ...about, source, figures: drawFigures(facts), paper: facts.paper, others: [] };
}
