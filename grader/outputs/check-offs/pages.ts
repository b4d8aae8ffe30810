import { renderPage } from "../reports/html/render-page.js";
import type { Question } from "./questions.js";

const TEMPLATE = new URL("templates/check-off", import.meta.url);

export interface Sheet {
  id: string;
  name: string;
  /** Which code it is about. */
  stamp: string;
  questions: Question[];
}

export interface Cover {
  course: string;
  fileName: string;
  /** For a page with everyone on it. */
  classStamp?: string;
}

/** Sheets to print, each on a page of its own. The answers are not in it. */
export function sheetsPage(sheets: readonly Sheet[], cover: Cover): string {
  return page(sheets, cover, undefined);
}

/** The same sheets with their answers. `part` is the rubric's part for the mark. */
export function keysPage(sheets: readonly Sheet[], cover: Cover, part: string): string {
  return page(sheets, cover, { part });
}

function page(sheets: readonly Sheet[], cover: Cover, key: { part: string } | undefined): string {
  const { course, fileName, classStamp } = cover;
  const shown = sheets.map(({ id, name, stamp, questions }) => {
    const firstDisk = questions.find(({ disk }) => disk)?.disk;
    return {
      id,
      name,
      stamp,
      showsId: name !== id,
      disk: firstDisk,
      questions: questions.map(({ text, code, lines, answer }) => ({ text, code, lines, answer: key && answer })),
    };
  });
  const title = key ? "Check-off key" : "Check-off";
  return renderPage({
    template: TEMPLATE,
    fileName,
    title,
    content: { title, course, classStamp, key, sheets: shown },
  });
}
