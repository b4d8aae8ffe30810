import { levelOf, markdown } from "./parse.js";

const DEEPEST_LEVEL = 6;

interface HeadingLines {
  level: number;
  /** Markdown. */
  text: string;
  /** Its first line, and the line after its last. */
  lines: [number, number];
}

/** Makes a page into a section: its own title goes, and every other heading moves down one level. */
export function demoteHeadings(page: string): string {
  const isTitle = ({ level, lines }: HeadingLines): boolean => level === 1 && lines[0] === 0;
  return moveHeadings(page.trim(), (it) => (isTitle(it) ? 0 : Math.min(Math.max(it.level, 2) + 1, DEEPEST_LEVEL)));
}

/** Makes a section into a page: every heading moves up one level. */
export function promoteHeadings(section: string): string {
  return moveHeadings(section, ({ level }) => Math.max(level - 1, 1));
}

/** Takes the section with this title out of a page. `section` is its text without the heading, or "". */
export function cutSection(page: string, title: string): { rest: string; section: string } {
  const [lines, headings] = [linesOf(page), headingsOf(page)];
  const own = headings.find(({ text }) => text === title);
  if (own === undefined) return { rest: page, section: "" };
  const next = headings.find(({ level, lines: [first] }) => first > own.lines[0] && level <= own.level);
  const end = next?.lines[0] ?? lines.length;
  return {
    rest: [...lines.slice(0, own.lines[0]), ...lines.slice(end)].join("\n").trim(),
    section: lines.slice(own.lines[1], end).join("\n").trim(),
  };
}

/** A new level of 0 drops the heading. */
function moveHeadings(page: string, newLevelOf: (heading: HeadingLines) => number): string {
  const lines: (string | undefined)[] = linesOf(page);
  for (const heading of headingsOf(page)) {
    const level = newLevelOf(heading);
    lines.fill(undefined, ...heading.lines);
    if (level > 0) lines[heading.lines[0]] = `${"#".repeat(level)} ${heading.text}`;
  }
  const kept = lines.filter((line) => line !== undefined);
  return kept.join("\n").trim();
}

function headingsOf(page: string): HeadingLines[] {
  return markdown.parse(page, {}).flatMap((token, index, tokens) => {
    if (token.type !== "heading_open" || token.level > 0 || !token.map) return [];
    return [{ level: levelOf(token), text: tokens[index + 1]?.content ?? "", lines: token.map }];
  });
}

function linesOf(page: string): string[] {
  return page.split(/\r\n?|\n/);
}
