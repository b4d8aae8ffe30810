import type { SourceFiles } from "../../../engine/source-files.js";
import { isExtensionName } from "./names.js";

/** Past this many, a file that nothing leads to is known only by its name. */
const MOST_SPARE_FILES = 50;

/** What was found in one hand-in, by each file's path as the student handed it in. */
export interface Unpacked {
  texts: Map<string, string>;
  /** Why each file that may have held source could not be read. */
  faults: Map<string, string>;
  /** Some of the files that are not source or were not read. */
  others: string[];
  /** What the download calls each of those. */
  names: Map<string, string>;
  /** The student's own tests and what those import, as they are graded. Absent when there are none. */
  tests?: SourceFiles;
  /** If it held more than could be read: whether the solution may need what was left out. */
  cut?: "needed" | "spare";
  clone?: Clone;
}

/** What a cloned repository holds besides these files. */
export interface Clone {
  /** The places that hold other work, such as "branch origin/work". */
  elsewhere: string[];
  /** Why there may be more such places, and the fix. */
  unseen?: string;
  /** With --commit last: the history ends, or was not read, before the graded files are seen to change. */
  mayBeOlder?: boolean;
  /** With --commit before-due: these files' commit, if any was on time, and the changes after it, oldest first. */
  beforeDue?: { commit?: string; later: LaterCommit[] };
}

export interface LaterCommit {
  commit: string;
  submittedAt: string;
  /** Absent in the last of a list that was cut short. */
  contents?: Unpacked;
}

export function realName({ names }: Unpacked, path: string): string {
  return names.get(path) || path || "It";
}

/** Sorts what was found, and thins out a crowd of files that cannot matter, since all of it is kept for the term. */
export function tidy(found: Unpacked, mayMatter: (path: string, text: string) => boolean): Unpacked {
  const all = [...found.texts].sort(([a], [b]) => (a < b ? -1 : 1));
  const texts = new Map(all.length > MOST_SPARE_FILES ? all.filter(([path, text]) => mayMatter(path, text)) : all);
  const dropped = all.filter(([path]) => !texts.has(path)).map(([path]) => path);
  const others = [...found.others, ...dropped]
    .sort((a, b) => Number(isExtensionName(b)) - Number(isExtensionName(a)))
    .slice(0, MOST_SPARE_FILES);
  const kept = new Set([...texts.keys(), ...found.faults.keys(), ...others]);
  return { ...found, texts, others, names: new Map([...found.names].filter(([path]) => kept.has(path))) };
}

/** As plain data, for the results folder. */
export function toPlain({ texts, faults, names, clone, ...rest }: Unpacked): object {
  return { texts: [...texts], faults: [...faults], names: [...names], ...rest, clone: convertLater(clone, toPlain) };
}

export function fromPlain(plain: unknown): Unpacked {
  const { texts, faults, names, others, tests, cut, clone } = plain as Unpacked;
  const maps = { texts: new Map(texts), faults: new Map(faults), names: new Map(names) };
  return { ...maps, others, tests, cut, clone: convertLater(clone, fromPlain) as Clone | undefined };
}

function convertLater(clone: Clone | undefined, convert: (contents: Unpacked) => object): object | undefined {
  if (clone?.beforeDue === undefined) return clone;
  const later = clone.beforeDue.later.map((it) => ({ ...it, contents: it.contents && convert(it.contents) }));
  return { ...clone, beforeDue: { ...clone.beforeDue, later } };
}
