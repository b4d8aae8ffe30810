import { nameOf } from "../../outputs/reports/labels.js";
import type { StudentState } from "../class-state.js";

const byName = new Intl.Collator("en", { numeric: true });

export interface Share {
  /** From 1. */
  number: number;
  of: number;
}

export function parseShare(text: string): Share | undefined {
  const [, number = 0, of = 0] = /^(\d\d?)\/(\d\d?)$/.exec(text)?.map(Number) ?? [];
  return number >= 1 && number <= of ? { number, of } : undefined;
}

/**
 * One marker's students, in the order of marking. Shares are equal cuts of a shuffle that is the same on every
 * computer, so a late student moves at most one other across each cut.
 */
export function listStudents(students: StudentState[], share: Share | undefined, isBlind: boolean): StudentState[] {
  const { number, of } = share ?? { number: 1, of: 1 };
  const cut = (count: number): number => Math.ceil((count * students.length) / of);
  const own = students.toSorted((a, b) => (a.key < b.key ? -1 : 1)).slice(cut(number - 1), cut(number));
  return isBlind ? own : own.sort((a, b) => byName.compare(nameOf(a.result), nameOf(b.result)));
}

export function lacksScore({ result }: StudentState, part: string | undefined): boolean {
  return result.status !== "graded" && result.marks?.parts.find(({ name }) => name === part)?.score === null;
}

/** The next student who has no score for this part. After the last of those, the next who needs anything else. */
export function nextUnmarked(list: StudentState[], from: number, part: string | undefined): StudentState | undefined {
  const others = [...list.slice(from + 1), ...list.slice(0, Math.max(from, 0))];
  return others.find((it) => lacksScore(it, part)) ?? others.find(({ result }) => result.status !== "graded");
}
