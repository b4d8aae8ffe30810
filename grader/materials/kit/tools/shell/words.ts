import type { Value } from "../../../../../engine/host/protocol.js";
import type { WordType } from "../../../../../engine/view.js";
import { KitError } from "../kit-error.js";

const WORD = /(?:"(?:[^"\\]|\\.)*"|\[[^\]]*\])(?:\*\d+)?|\{.*\}|\S+/g;
const REPEATED = /^(["[].*)\*(\d+)$/;
const LONGEST_REPEAT = 2 ** 20;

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

/** Text as UTF-8, or hexadecimal bytes in brackets. After quotes or brackets, *500 repeats the bytes 500 times. */
export function asBytes(word: string): Uint8Array {
  const [, piece, times] = REPEATED.exec(word) ?? [];
  if (piece !== undefined) return repeated(asBytes(piece), Number(times));
  if (!word.startsWith("[")) return new TextEncoder().encode(asText(word));
  const digits = /^\[((?:\s*[\da-f]{2})*)\s*\]$/i.exec(word)?.[1];
  if (digits === undefined) throw new KitError(`${word} is not bytes in hexadecimal, such as [68 69 00].`);
  return new Uint8Array(Buffer.from(digits.replace(/\s/g, ""), "hex"));
}

export function asType(word: string, type: WordType): Value {
  return (typeof type === "function" ? type : { text: asText, number: asNumber, bytes: asBytes }[type])(word);
}

export function wantsAll(word: string | undefined): boolean {
  if (word !== undefined && word !== "all") throw new KitError(`Only "all" may follow this command, not ${word}.`);
  return word === "all";
}

function repeated(piece: Uint8Array, times: number): Uint8Array {
  const length = piece.length * times;
  if (length > LONGEST_REPEAT) throw new KitError(`The shell repeats data up to ${LONGEST_REPEAT} bytes.`);
  return Uint8Array.from({ length }, (_, index) => piece[index % piece.length] ?? 0);
}
