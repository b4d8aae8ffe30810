import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { projectPath } from "../grader/support/project-path.js";
import { parseDocument } from "../handouts/markdown/parse.js";

const inDocs = readdirSync(projectPath("docs"), { recursive: true }).map(
  (path) => `docs/${path.replaceAll("\\", "/")}`,
);
const PAGES = ["README.md", ...inDocs.filter((path) => path.endsWith(".md"))];

function tokensOf(page) {
  const { opening, body } = parseDocument(readFileSync(projectPath(page), "utf8"));
  return [...opening, ...body].flatMap((token) => [token, ...(token.children ?? [])]);
}

function linksOf(page) {
  const targets = tokensOf(page).flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? []);
  return targets
    .filter((target) => !target.startsWith("https:"))
    .map((target) => {
      const [path, anchor] = target.split("#");
      return { path: path ? posix.join(posix.dirname(page), path) : page, anchor };
    });
}

it.each(PAGES)("every link in %s leads to a file, and to a heading in it", (page) => {
  const leadsNowhere = ({ path, anchor }) =>
    !existsSync(projectPath(path)) || (anchor && !tokensOf(path).some((token) => token.attrGet("id") === anchor));
  expect(linksOf(page).filter(leadsNowhere)).toEqual([]);
});

it("leads from the README to every page and picture", () => {
  const reached = new Set(["README.md"]);
  for (const page of reached) if (PAGES.includes(page)) for (const { path } of linksOf(page)) reached.add(path);
  expect(inDocs.filter((path) => posix.extname(path) && !reached.has(path))).toEqual([]);
});

it("names no file of the engine, the grader or the scripts that is not there", () => {
  const code = PAGES.flatMap(tokensOf).filter(({ type }) => type === "code_inline" || type === "fence");
  const named = code.flatMap(
    ({ content }) => content.match(/(?<![\w./-])(engine|grader|scripts)\/[\w./-]*(\.ts|\/)(?!\S)/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !existsSync(projectPath(path)))).toEqual([]);
});
