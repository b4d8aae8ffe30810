import type { Value } from "../../../../../engine/host/protocol.js";
import { KitError } from "../kit-error.js";

const WORD = /"(?:[^"\\]|\\.)*"|\[[^\]]*\]|\{.*\}|\S+/g;

/** Splits a line at blanks, except within "quotes", [brackets] and {braces}. A word that starts with # ends it. */
export function splitLine(line: string): string[] {
  const words: string[] = line.match(WORD) ?? [];
  const comment = words.findIndex((word) => word.startsWith("#"));
  return comment === -1 ? words : words.slice(0, comment);
}

export function asText(word: string): string {
  if (!word.startsWith('"')) return word;
  try {
    return JSON.parse(word) as string;
  } catch {
    throw new KitError(`${word} needs a closing quote, and \\\\ for each backslash.`);
  }
}

/** Any number is let through, -1 and NaN too: refusing those is the file system's job. */
export function isNumber(word: string): boolean {
  return word === "NaN" || !Number.isNaN(Number(word));
}

export function asNumber(word: string): number {
  if (!isNumber(word)) throw new KitError(`${word} is not a number.`);
  return Number(word);
}

/** Text as UTF-8, or hexadecimal bytes in brackets. */
export function asBytes(word: string): Uint8Array {
  if (!word.startsWith("[")) return new TextEncoder().encode(asText(word));
  const digits = /^\[((?:\s*[\da-f]{2})*)\s*\]$/i.exec(word)?.[1];
  if (digits === undefined) throw new KitError(`${word} is not bytes in hexadecimal, such as [68 69 00].`);
  return new Uint8Array(Buffer.from(digits.replace(/\s/g, ""), "hex"));
}

/** For an extension's method, by the type that its parameter is declared with. */
export function asType(word: string, type: string): Value {
  if (type === "string") return asText(word);
  if (type === "number") return asNumber(word);
  if (type === "Uint8Array") return asBytes(word);
  try {
    return JSON.parse(word) as Value;
  } catch {
    return word;
  }
}
