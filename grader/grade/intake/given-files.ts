// The kit's own files, which grading replaces or ignores.
import { posix } from "node:path";
import { codeDigest } from "../../../engine/build/is-started.js";
import { readSourceFiles } from "../../../engine/source-files.js";
import { projectPath } from "../../support/project-path.js";
import { looksLikeWork } from "./contents.js";
import { earlierNames } from "./names.js";

/** A student's folder may be named test, so this is narrow. */
const GIVEN_FILE = new RegExp(
  [
    String.raw`(^|/)(tests/(harness/|tools/|extensions/|base-test\.ts$)|figures/[^/]+\.svg$)`,
    String.raw`(\.(test|spec|d)|(vitest|vite|eslint)\.config)(-\d+)?\.[cm]?[jt]s$`,
    String.raw`(^|/)(package(-lock)?|tsconfig[^/]*)(-\d+)?\.json$`,
    String.raw`(^|/)(readme|handout|license)(-\d+)?(\.(md|html|pdf))?$`,
    String.raw`(^|/)(reference|extensions/[^/]+)\.(md|html)$`,
  ].join("|"),
  "i",
);

const BASE = new Map(
  Object.entries(readSourceFiles(projectPath("skeleton/base"))).map(([name, text]) => [name, codeDigest(text)]),
);

/** How the digests of base/ start in the kits of 938715a and 1508abd, which students may still hold. */
const RELEASED_BASE: Record<string, string[]> = {
  "base-file-system.ts": ["6dd3217dd53cf077"],
  "directory-entry.ts": ["ec8dd8c2e34b0a82", "13f2e38426554a68"],
  "disk.ts": ["8afdf421e04c5392"],
  "fs-error.ts": ["c55db524ee924698"],
  "index.ts": ["26d4f24f219d0620"],
};

/** Whether it came with the kit. What is in skeleton/ has to be read to know. */
export function isGiven(path: string): boolean {
  return GIVEN_FILE.test(path);
}

export function isInKitsBase(path: string): boolean {
  return /(^|\/)skeleton\/base\//i.test(path);
}

/** The name that this file has in the course's base/, if it may be a copy of one of those. */
export function baseNameOf(path: string): string | undefined {
  return earlierNames(path).find((name) => BASE.has(name));
}

export function isUnchangedBase(path: string, text: string): boolean {
  const name = baseNameOf(path);
  if (name === undefined) return false;
  const digest = codeDigest(text);
  return BASE.get(name) === digest || (RELEASED_BASE[name] ?? []).some((start) => digest.startsWith(start));
}

/** Which of the `unused` files were changed in base/ or added to it. An LMS may have put them beside `main`. */
export function changedBase(main: string, unused: [path: string, text: string][]): string[] {
  const root = posix.dirname(main);
  const isCopy = (path: string, text: string): boolean =>
    posix.dirname(path) === root && baseNameOf(path) !== undefined && /\bclass\s|base-file-system/.test(text);
  const isBase = (path: string, text: string): boolean =>
    isInKitsBase(path) || path.startsWith(posix.join(root, "base/")) || (isCopy(path, text) && !looksLikeWork(text));
  const paths = new Set(unused.map(([path]) => path));
  const isCompiled = (path: string): boolean => path.endsWith(".js") && paths.has(path.replace(/js$/, "ts"));
  return unused
    .filter(([path, text]) => isBase(path, text) && !isUnchangedBase(path, text) && !isCompiled(path))
    .map(([path]) => path);
}
