import { idLookup, indexBy, nameKey } from "../support/match-keys.js";
import type { HandIn, Student } from "./schema.js";

/**
 * Finds the hand-ins that a key such as "4411", "aabel", "ann@example.edu" or "Abel, Ann" may mean. A hand-in's own id
 * decides alone. What the roster and the gradebook know is in the hand-ins once `identifyStudents` has seen them.
 */
export function studentFinder<T extends HandIn>(handIns: readonly T[]): (key: string) => T[] {
  const all = [...handIns];
  const byOwnId = indexBy(all, ({ id }) => [id]);
  const byId = idLookup(all, ({ id, students, knownAs = [] }) => [id, ...students.flatMap(idsOf), ...knownAs]);
  const byName = indexBy(all, ({ id, students, knownAs = [] }) =>
    [id, ...students.map(({ name }) => name), ...knownAs].map((name) => nameKey(name)),
  );
  return (key) => {
    const found = byOwnId.get(key.trim()) ?? byId(key);
    return found.length > 0 ? found : (byName.get(nameKey(key)) ?? []);
  };
}

export function idsOf({ username, email, sid, ids = [] }: Student): string[] {
  return [username, email, sid, ...ids].flatMap((id) => id || []);
}
