import type { HandIn } from "../../results/schema.js";
import { groupBy } from "../../support/group-by.js";
import { listSome } from "../../support/list-some.js";
import { whereIs, withId, type Attempt } from "./attempt.js";
import { isFromLms, NO_LMS } from "./bundle.js";

/** Hand-ins that share an id are one student's, unless one download holds both, or they are from different systems. */
export function giveIds(known: readonly Attempt[], fresh: readonly Attempt[]): Attempt[] {
  const taken = new Set([...known, ...fresh].map(({ handIn }) => handIn.id));
  const owners = new Map(known.filter(isFromLms).map(({ handIn }) => [handIn.id, handIn.origin.lms]));
  const submitters = new Map(known.map(({ handIn }) => [submittersOf(handIn), handIn.id]));
  return groupBy(fresh, ({ handIn }) => handIn.id).flatMap((group) => {
    const { handIn: first } = group[0];
    const id = (submittersOf(first) && submitters.get(submittersOf(first))) || first.id;
    submitters.set(submittersOf(first), id);
    const systems = new Set([owners.get(id) ?? NO_LMS, ...group.map(({ handIn }) => handIn.origin.lms), NO_LMS]);
    const isShared = systems.size > 2 || groupBy(group, ({ download }) => download).some(areRivals);
    if (!isShared) return group.map((attempt) => withId(attempt, id));

    const doubt =
      `Several hand-ins have the id ${id}: ${listSome(group.map(whereIs))}. ` +
      "Rename them if they are different students', or keep only one.";
    return group.map((attempt, index) => {
      let free = id;
      for (let number = 2; (index > 0 || owners.has(id)) && taken.has(free); number++) free = `${id}-${number}`;
      taken.add(free);
      return { ...withId(attempt, free), doubt };
    });
  });
}

/** Canvas's names can be misread, so two that give one id may be two students. */
function areRivals(group: Attempt[]): boolean {
  const keyOf = ({ handIn: { origin, students } }: Attempt, index: number): unknown =>
    origin.lms === NO_LMS ? index : origin.lms === "canvas" ? students[0]?.name : undefined;
  return new Set(group.map(keyOf)).size > 1;
}

/** Gradescope numbers each upload anew, so only who made it tells whose it is. */
function submittersOf({ origin, students }: HandIn): string {
  const keys = origin.lms === "gradescope" ? students.map(({ sid, email }) => email?.toLowerCase() ?? sid) : [];
  return keys.includes(undefined) ? "" : keys.sort().join("\n");
}
