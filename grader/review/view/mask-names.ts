import { idsOf } from "../../results/find-student.js";
import type { HandIn } from "../../results/schema.js";
import { groupKey, nameKey } from "../../support/match-keys.js";

const BLOT = "▒▒▒";
const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const IDENTIFIER = /[\p{L}\p{M}\p{N}_]+/gu;
/** "byJRAbel2026" has the pieces by, JR, Abel and 2026. */
const PIECE = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{N}+/gu;
/** Long enough not to stand inside another word by chance. Two Chinese or Korean characters are. */
const TELLING = /.{6}|[\p{sc=Han}\p{sc=Hangul}]{2}/u;

/** In code, only a whole name is blotted: a student may be called Block. */
export type Mask = (text: string, isCode?: boolean) => string;

/** Blots out a student's names and ids, as they may stand in a comment or a file's name, apart or run together. */
export function maskFor({ id, students, knownAs = [] }: HandIn): Mask {
  const names = [id, ...knownAs, ...students.flatMap((student) => [student.name ?? "", ...idsOf(student)])]
    .map((name) => nameKey(name.replace(/@.*/, "")).split(" "))
    .map((words) => words.filter((word) => word.length > 1));
  const words = names.flat();
  const pairs = names.flatMap((name) => name.flatMap((a) => name.flatMap((b) => (a === b ? [] : [[a, b] as const]))));
  const joined = [
    ...pairs.map(([a, b]) => a + b),
    ...names.flatMap((name) => (name.length === 1 ? turns(name[0]) : [])),
  ];
  const withInitial = pairs.flatMap(([a, b]) => [a.slice(0, 1) + b, b + a.slice(0, 1)]);
  const telling = joined.filter((name) => TELLING.test(name));

  const holdsName = (word: string): boolean => telling.some((name) => word.includes(name));
  // Canvas runs a name together, as in "lovelaceada".
  const isName = (word: string): boolean =>
    [...words, ...joined, ...withInitial].includes(word) ||
    (word.length > 2 && words.some((it) => it.startsWith(word) || it.endsWith(word)));
  const blotWord = (word: string): string =>
    isName(groupKey(word)) || holdsName(groupKey(word))
      ? BLOT
      : word.replace(PIECE, (piece) => (isName(groupKey(piece)) ? BLOT : piece));
  return (text, isCode) =>
    isCode
      ? text.replace(IDENTIFIER, (word) => (holdsName(groupKey(word)) ? BLOT : word))
      : text.replace(WORD, blotWord);
}

/** Nothing says where "abelann" divides, so "annabel" is found among all the ways to swap its two ends. */
function turns(word = ""): string[] {
  return /\d/.test(word) ? [] : [...word].map((_, at) => word.slice(at) + word.slice(0, at));
}
