import { sameBytes } from "./data.js";
import type { StoredFile, StoredFiles } from "./layout.js";
import { show, showDifference } from "./show.js";

/** Says in words the first difference between two states of a disk, leaving out files that `mayChange`. */
export function findChange(
  before: StoredFiles,
  after: StoredFiles,
  mayChange: (name: string) => boolean,
): string | undefined {
  if (before === after) return undefined;
  let kept = 0;
  for (const [name, old] of before) {
    const now = after.get(name);
    if (now !== undefined) kept++;
    const change = now === old ? undefined : describeChange(name, old, now);
    if (change !== undefined && !mayChange(name)) return change;
  }
  if (kept === after.size) return undefined;
  for (const name of after.keys()) {
    if (!before.has(name) && !mayChange(name)) return `a file ${show(name)} appeared`;
  }
  return undefined;
}

function describeChange(name: string, old: StoredFile, now: StoredFile | undefined): string | undefined {
  if (now === undefined) return `${show(name)} is gone`;
  if (now.data.length !== old.data.length) {
    return `the size of ${show(name)} went from ${old.data.length} to ${now.data.length}`;
  }
  if (!sameBytes(now.data, old.data)) return `the data of ${show(name)} changed ${showDifference(old.data, now.data)}`;
  if (now.attributes !== old.attributes) return `${show(name)} went from ${old.attributes} to ${now.attributes}`;
  return undefined;
}
