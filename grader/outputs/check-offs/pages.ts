import { renderPage } from "../reports/html/render-page.js";
import type { Question } from "./questions.js";

const TEMPLATE = new URL("templates/check-off", import.meta.url);

export interface Sheet {
  id: string;
  name: string;
  questions: Question[];
}

/** Sheets to print, each on a page of its own. The answers are not in it. */
export function sheetsPage(sheets: readonly Sheet[], course: string, fileName: string): string {
  return page(sheets, course, fileName, undefined);
}

/** The same sheets with their answers. `part` is the rubric's part for the mark. */
export function keysPage(sheets: readonly Sheet[], course: string, fileName: string, part: string): string {
  return page(sheets, course, fileName, { part });
}

function page(sheets: readonly Sheet[], course: string, fileName: string, key: { part: string } | undefined): string {
  const shown = sheets.map(({ id, name, questions }) => {
    const firstDisk = questions.find(({ disk }) => disk)?.disk;
    return {
      id,
      name,
      showsId: name !== id,
      disk: firstDisk,
      questions: questions.map(({ text, code, lines, answer }) => ({ text, code, lines, answer: key && answer })),
    };
  });
  const title = key ? "Check-off key" : "Check-off";
  return renderPage({ template: TEMPLATE, fileName, title, content: { title, course, key, sheets: shown } });
}
