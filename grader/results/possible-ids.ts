import { indexBy } from "../support/match-keys.js";
import type { HandIn } from "./schema.js";

/** What Moodle's blind marking and the other systems' anonymous marking put where the name would be. */
const NO_NAME = /^(anonym|an[oó]nim|(participante?|partecipante|teilnehmer|deelnemer|deltagare|uczestnik)(\W|_|in|$))/i;

/** Every way in which a roster or gradebook may write a hand-in's id, in the order to try them. */
export function possibleIds(handIns: readonly HandIn[]): (handIn: HandIn) => string[] {
  const folders = [...new Set(handIns.filter(({ origin }) => origin.lms === "folder").map(({ id }) => id))];
  const byPrefix = indexBy(folders, prefixesOf);
  // Most, not all, so that an emailed file among cloned repositories changes nothing.
  const isShared = (prefix: string): boolean =>
    (byPrefix.get(prefix)?.length ?? 0) >= Math.max(folders.length / 2, Math.min(folders.length, 2));

  return ({ id, students: [student], origin }) => {
    if (origin.lms === "folder") {
      const rests = prefixesOf(id).flatMap((prefix) => (isShared(prefix) ? id.slice(prefix.length) : []));
      // The 2 of "team-2" only counts, and is nobody's id.
      return [id, ...rests.filter((rest) => !/^\d{0,2}$/.test(rest))];
    }
    if (origin.lms === "blackboard" && !student?.name) {
      // With no receipt, nothing shows which underscore ends the assignment's title.
      const [head = ""] = origin.path.split(/_[^_]+_\d{4}(?:-\d\d){5}/);
      const longer = prefixesOf(head).flatMap((prefix) => (prefix.endsWith("_") ? head.slice(prefix.length) : []));
      return [...longer.filter((name) => name.endsWith(`_${id}`)), id];
    }
    if (origin.lms === "canvas" && !student) return [id, `anon_${id}`];
    return student?.name && NO_NAME.test(student.name) ? [`${student.name} ${id}`, student.name, id] : [id];
  };
}

export function isAnonymous({ students: [student], origin }: HandIn): boolean {
  return origin.lms !== "folder" && (!student || NO_NAME.test(student.name ?? student.username ?? ""));
}

/** "os-" and "os-spifs-" for "os-spifs-ann". */
function prefixesOf(name: string): string[] {
  return [...name.matchAll(/[-_ ]+/g)].map((separator) => name.slice(0, separator.index + separator[0].length));
}
