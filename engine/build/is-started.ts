import { createHash } from "node:crypto";

const COMMENTS = /\/\*[^]*?(\*\/|$)|\/\/.*/g;
const IMPORTS = /^[ \t]*import\s[^;"']{0,500}["'][^"'\n]{0,200}["']/gm;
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

/** Whether a student's file has code, and other code than the stub that they were given. */
export function isStarted(source: string | undefined, stubDigest: string): boolean {
  return source !== undefined && ![stubDigest, NO_CODE].includes(codeDigest(source));
}
