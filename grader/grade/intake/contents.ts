// What the text of a file gives away, found without a parser, so that no submission can stall it.
import { EXTENSIONS } from "../../course/parts/catalog.js";

export function exportsClass(text: string, className: string): boolean {
  if (!text.includes(className)) return false;
  const declaration = new RegExp(String.raw`\bclass\s+${className}\b|\bas\s+${className}\s*[,}]`);
  return declaration.test(text) && /\bexport\b/.test(text);
}

export function exportsFileSystem(text: string): boolean {
  return exportsClass(text, "FileSystem");
}

/** An extension's class, under its own name or another. */
export function looksLikeExtension(text: string): boolean {
  return (
    /\bclass\s+(\w+\s+)?extends\s+FileSystem\b/.test(text) ||
    EXTENSIONS.some(({ className }) => exportsClass(text, className))
  );
}

export function looksLikeWork(text: string): boolean {
  return exportsFileSystem(text) || looksLikeExtension(text) || /\bextends\s+BaseFileSystem\b/.test(text);
}

/** How many operations still throw as the stub's do. */
export function gapsIn(text: string): number {
  return text.match(/^[ \t]*throw new Error\(.not implemented/gm)?.length ?? 0;
}
