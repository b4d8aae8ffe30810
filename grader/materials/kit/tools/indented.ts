import { plainText } from "../../../../engine/report/plain-text.js";

/** The lines of `text`, each after `prefix` and safe to print. */
export function indented(text: string, prefix: string): string[] {
  return text.split("\n").map((line) => prefix + plainText(line));
}
