import { idsOf } from "../../results/find-student.js";
import type { HandIn } from "../../results/schema.js";
import { nameKey } from "../../support/match-keys.js";

const WORD = /[\p{L}\p{M}\p{N}]+/gu;

export type Mask = (text: string) => string;

/** Blots out the words of a student's names and ids, as they may stand in a comment or a file's name. */
export function maskFor({ id, students, knownAs = [] }: HandIn): Mask {
  const names = [id, ...knownAs, ...students.flatMap((student) => [student.name ?? "", ...idsOf(student)])];
  const words = names.flatMap((name) => nameKey(name.replace(/@.*/, "")).split(" ")).filter((it) => it.length > 1);
  // Canvas runs a name together, as in "lovelaceada".
  const isName = (word: string): boolean =>
    words.some((it) => it === word || (word.length > 2 && (it.startsWith(word) || it.endsWith(word))));
  return (text) => text.replace(WORD, (word) => (isName(nameKey(word)) ? "▒▒▒" : word));
}
