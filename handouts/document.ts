// The handout, the sheets and the reference are separate files that link to each other.
import { posix } from "node:path";
import type { Token } from "markdown-it";
import type { Facts } from "./facts.js";
import type { Figure, Figures } from "./figures/drawing.js";
import { TemplateError } from "./fill-template.js";
import { attributeOf, parseDocument } from "./markdown/parse.js";

/** An escaped mark, a listing and a piece of code come first, so that what only looks like a link is passed over. */
const LINK =
  /\\.|^ *(`{3,}|~{3,})[^]*?^ *\1|(`+)(?:.|\n(?!\n))+?\2|(?<!!)\[(?<text>[^[\]]*)\]\((?<target>[^\s()]+)(?: +"[^"]*")?\)/gm;

/** What every format is made from. */
export interface Document {
  /** Its Markdown file among the others, such as "extensions/fat.md". */
  path: string;
  /** Markdown. */
  source: string;
  figures: Figures;
  /** Plain text for the foot of each printed page. */
  footer: string;
  paper: Facts["paper"];
  /** A document of a few pages is printed without its contents. */
  isShort: boolean;
  /** The documents beside it, by their paths from this one. */
  others: { path: string; label: string }[];
}

/**
 * A template links to a heading as `#the-disk`, whichever document has it, and to a document as `reference.md`. This points
 * each link at its file. Where the heading or the document was dropped, only the link's text stays.
 */
export function linkDocuments(documents: readonly Document[]): Document[] {
  const anchors = new Map(documents.map((it) => [it, parseDocument(it.source).headings.map(({ id }) => `#${id}`)]));
  return documents.map((document) => {
    const pathTo = ({ path }: Document): string => posix.relative(`/${posix.dirname(document.path)}`, `/${path}`);
    const others = documents.filter((other) => other !== document);
    const source = replaceLinks(document.source, (target) => {
      if (target.startsWith("#")) {
        const owner = [document, ...others].find((it) => anchors.get(it)?.includes(target));
        return owner && (owner === document ? target : pathTo(owner) + target);
      }
      const [ours] = /^(handout|reference|extensions\/[\w-]+)\.md(?=#|$)/.exec(target) ?? [];
      if (ours === undefined) return target;
      const owner = documents.find(({ path }) => path === ours);
      return owner && pathTo(owner) + target.slice(ours.length);
    });
    return {
      ...document,
      source,
      others: others.map((it) => ({ path: pathTo(it), label: posix.parse(it.path).name })),
    };
  });
}

/** For when the other documents go by other paths, as in another format. With no path, only a link's text stays. */
export function relink(document: Document, newPathOf: (path: string) => string | undefined): Document {
  const source = replaceLinks(document.source, (target) => {
    const [path = ""] = target.split("#");
    if (!document.others.some((other) => other.path === path)) return target;
    return newPathOf(path)?.concat(target.slice(path.length));
  });
  const others = document.others.flatMap(({ path: old, label }) => {
    const path = newPathOf(old);
    return path === undefined ? [] : [{ path, label }];
  });
  return { ...document, source, others };
}

/** "extensions/fat.md" as "extensions/fat.html". */
export function inFormat(path: string, ending: string): string {
  return path.replace(/md$/, ending);
}

function replaceLinks(source: string, newTargetOf: (target: string) => string | undefined): string {
  return source.replace(LINK, (whole, _fence, _ticks, text?: string, target?: string) => {
    if (text === undefined || target === undefined) return whole;
    const newTarget = newTargetOf(target);
    if (newTarget === target) return whole;
    return newTarget === undefined ? text : `[${text}](${newTarget})`;
  });
}

/** Any other image would leave the HTML and the OpenDocument text incomplete, so it is refused. */
export function findFigure(image: Token, figures: Figures): Figure {
  const source = attributeOf(image, "src");
  const figure = Object.hasOwn(figures, source) ? figures[source] : undefined;
  if (figure) return figure;
  throw new TemplateError(`There is no figure ${source}. The figures are ${Object.keys(figures).join(", ")}.`);
}
