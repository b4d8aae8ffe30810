import Handlebars from "handlebars";
import { anchorOf } from "./markdown/parse.js";

export interface Template {
  /** Where it came from, for errors. */
  path: string;
  text: string;
}

const HELPERS = {
  /** `a`, `b`, `c` */
  codeList: (words: string[]): string => words.map((word) => `\`${word}\``).join(", "),
  /** 1 point, 2 points */
  count: (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`,
  anchor: anchorOf,
  equals: (a: unknown, b: unknown): boolean => a === b,
};

/** Facts are put in as they are, so those that hold free text must already be escaped for Markdown. */
export function fillTemplate({ path, text }: Template, facts: object): string {
  try {
    const fill = Handlebars.compile(text.replace(/\r\n?/g, "\n"), { strict: true, noEscape: true });
    return fill(guarded(facts, ""), { helpers: HELPERS }).trim();
  } catch (error) {
    throw new TemplateError(`${path}: ${(error as Error).message}`);
  }
}

/** Strict mode alone lets a misspelt field through `#if` and `#each`, and the text under it would vanish unnoticed. */
function guarded(value: unknown, path: string): unknown {
  if (typeof value !== "object" || value === null) return value;
  const pathTo = (key: string): string => (path ? `${path}.${key}` : key);
  const requireField = (key: string | symbol): true => {
    if (typeof key === "symbol" || key in value) return true;
    const fields = Array.isArray(value)
      ? "It is a list: use #each"
      : `The fields there are ${Object.keys(value).join(", ")}`;
    throw new Error(`There is no field "${pathTo(key)}". ${fields}.`);
  };
  return new Proxy(value, {
    has: (_, key) => requireField(key),
    get: (_, key) => requireField(key) && guarded(Reflect.get(value, key), pathTo(String(key))),
  });
}

/** A mistake in a section's template. The message names the cause and the fix. */
export class TemplateError extends Error {
  override readonly name = "TemplateError";
}
