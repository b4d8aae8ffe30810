import { readFileSync } from "node:fs";
import type { Extension, Facts, GuideFacts } from "./facts.js";
import { drawFigures } from "./figures/draw-figures.js";
import type { Figures } from "./figures/drawing.js";
import { fillTemplate, type Template } from "./fill-template.js";
import { demoteHeadings } from "./markdown/demote-headings.js";
import { escapeLine, escapeParagraphs } from "./markdown/escape-markdown.js";

const STUDENT_SECTIONS = [
  "title",
  "goals",
  "set-up",
  "bytes",
  "disk",
  "descriptors",
  "example",
  "rules",
  "tasks",
  "testing",
  "writing-tests",
  "own-tests",
  "part-two",
  "rubric",
  "hand-in",
  "course-notes",
].map((name) => `student/${name}`);
const EXTENSION_SECTION = "student/extension";
const GUIDE_SECTIONS = ["title", "plan", "grading", "mistakes", "model-answer", "outcomes"].map(
  (name) => `guide/${name}`,
);

export const SECTIONS = [...STUDENT_SECTIONS, EXTENSION_SECTION, ...GUIDE_SECTIONS];
export const TEMPLATE_ENDING = ".md.hbs";

/** Templates that take the place of ours: by section, or as "extensions/<name>" for an extension's page. */
export type Overrides = Readonly<Record<string, Template>>;

/** What every format is made from. */
export interface Document {
  /** Markdown. */
  source: string;
  figures: Figures;
  /** Plain text for the foot of each printed page. */
  footer: string;
}

export function writeHandout(facts: Facts, overrides: Overrides): Document {
  const fields = withCourseEscaped(facts);
  const extensionSection = (extension: Extension): string => {
    const override = overrides[`extensions/${extension.name}`];
    const page = demoteHeadings(override ? fillTemplate(override, { ...fields, extension }) : extension.page);
    return fillSection(EXTENSION_SECTION, { ...fields, extension: { ...extension, page } }, overrides);
  };
  const sections = STUDENT_SECTIONS.map((name) => fillSection(name, fields, overrides));
  const footer = `${facts.course.name} · ${facts.course.assignment}`;
  return assemble([...sections, ...facts.partTwo.extensions.map(extensionSection)], facts, footer);
}

export function writeGuide(facts: GuideFacts, overrides: Overrides): Document {
  const sections = GUIDE_SECTIONS.map((name) => fillSection(name, withCourseEscaped(facts), overrides));
  return assemble(sections, facts, `${facts.course.assignment} · Instructor's guide · Not for students`);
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

function assemble(sections: string[], facts: Facts, footer: string): Document {
  const source = `${sections.filter(Boolean).join("\n\n")}\n`;
  return { source, figures: drawFigures(facts), footer };
}
