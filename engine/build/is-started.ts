import { createHash } from "node:crypto";

const COMMENTS = /\/\*[^]*?(\*\/|$)|\/\/.*/g;
const IMPORTS = /^[ \t]*import\s[^;"']{0,500}["'][^"'\n]{0,200}["']/gm;
const STRINGS_AND_COMMENTS = /(["'`])(?:\\.|(?!\1)[^\\\n])*\1?|(?<!\\)\/\*[^]*?(?:\*\/|$)|(?<!\\)\/\/.*/g;
const TYPES = /\b(?:interface \w{1,80}|type \w{1,80} ?=) ?\{(?:[^{}]|\{[^{}]{0,300}\}){0,2000}\}/g;
/** A method of an outline that does nothing but throw "not implemented". */
const GAP =
  /\b(\w{1,80}) ?\([^()]{0,300}\) ?(?:: ?(?:\{[^{}()]{0,300}\} ?|[^{};()]{0,300}))?\{ ?throw new \w*Error\( ?"gap",? ?\) ?;? ?\}/g;
const NO_CODE = codeDigest("");

/**
 * A digest of `source` that an editor's tidying does not change: comments, imports, layout and quotes are left out.
 * It uses no parser, so no submission can stall it.
 */
export function codeDigest(source: string): string {
  const code = source
    .replace(COMMENTS, "")
    .replace(IMPORTS, "")
    .replace(/[\s;,]/g, "")
    .replaceAll("'", '"');
  return createHash("sha256").update(code).digest("hex");
}

/** What tells a stub from work, also when it comes from a kit with other constants, helpers or signatures. */
export interface StubDigest {
  code: string;
  classes: string[];
  /** The methods that are left to the student. */
  gaps: string[];
}

export function digestStub(source: string): StubDigest {
  const code = outline(source);
  const namesIn = (pattern: RegExp): string[] => [...code.matchAll(pattern)].map(([, name = ""]) => name);
  return { code: codeDigest(source), classes: namesIn(/\bexport class (\w+)/g), gaps: namesIn(GAP) };
}

/** Whether a student's file has code, and has filled a gap of the stub. In any doubt it has. */
export function isStarted(source: string | undefined, stub: StubDigest | undefined): boolean {
  if (source === undefined || [stub?.code, NO_CODE].includes(codeDigest(source))) return false;
  if (stub === undefined || !/not implemented/i.test(source)) return true;
  const code = outline(source);
  const left = new Set([...code.matchAll(GAP)].map(([, name]) => name));
  // With most of the methods gone, the work may be in a class that this one extends.
  const isWhole = 2 * stub.gaps.filter((name) => left.has(name)).length > stub.gaps.length;
  const rest = code.replace(GAP, "").replace(TYPES, "");
  const filled = new RegExp(
    String.raw`(?<![.\w])(${stub.gaps.join("|")})\b|\.(${stub.gaps.join("|")}) ?=|(?<!Object)\.prototype\b`,
  );
  const hasClasses = stub.classes.every((name) =>
    new RegExp(String.raw`\bclass ${name}\b|\b${name} = class\b`).test(rest),
  );
  return !isWhole || !hasClasses || filled.test(rest);
}

/** The code on one line, without comments or imports. Of a string, only the words that mark a gap are left. */
function outline(source: string): string {
  return source
    .replace(IMPORTS, "")
    .replace(STRINGS_AND_COMMENTS, (text) => (text[0] === "/" ? " " : /not implemented/i.test(text) ? '"gap"' : '""'))
    .replace(/\s+/g, " ");
}
