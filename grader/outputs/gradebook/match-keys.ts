import { fold } from "./cells.js";

/** The same for "Núñez, José" and "Jose Nunez": downloads and gradebooks order and spell names differently. */
export function nameKey(name = ""): string {
  return wordsOf(name).sort().join(" ");
}

/** Moodle drops punctuation from a group's name when it makes a folder of it. */
export function groupKey(name = ""): string {
  return wordsOf(name).join("");
}

export function sharesAWord(first: string, second: string): boolean {
  return wordsOf(first).some((word) => wordsOf(second).includes(word));
}

/** Whether "lovelaceada", as Canvas runs a name together, holds a word of "Lovelace, Ada". */
export function holdsAWord(joined: string, name: string): boolean {
  return wordsOf(name).some((word) => groupKey(joined).includes(word));
}

/** The items under each of their keys. An empty key finds nothing. */
export function indexBy<T, Key>(items: T[], keysOf: (item: T) => Key[]): Map<Key, T[]> {
  const index = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item).filter(Boolean))) {
      const found = index.get(key);
      if (found) found.push(item);
      else index.set(key, [item]);
    }
  }
  return index;
}

function wordsOf(name: string): string[] {
  const plain = fold(name)
    .normalize("NFD")
    .replace(/[\u0300-\u036f'’]/g, "");
  return plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}
