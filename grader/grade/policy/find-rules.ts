import type { StudentRule } from "../../course/course.js";
import { studentFinder } from "../../results/find-student.js";
import type { HandIn } from "../../results/schema.js";
import { listSome } from "../../support/list-some.js";

/** The rule for each submission that the course file names, by submission id. */
export function findRules(
  handIns: HandIn[],
  students: Record<string, StudentRule>,
): { rules: Map<string, StudentRule>; warnings: string[] } {
  const rules = new Map<string, StudentRule>();
  const warnings: string[] = [];
  const find = studentFinder(handIns);
  for (const [key, rule] of Object.entries(students)) {
    const entry = `${JSON.stringify(key)} under students in course.yaml`;
    const matches = find(key).map(({ id }) => id);
    const id = matches.length === 1 ? matches[0] : undefined;
    if (matches.length === 0) {
      warnings.push(`${entry} matches no submission and was not used. Name it by its id in scores.csv.`);
    } else if (matches.length > 1) {
      warnings.push(
        `${entry} matches several submissions (${listSome(matches)}) and was not used. Name one by its id.`,
      );
    }
    if (id === undefined) continue;
    const earlier = rules.get(id);
    if (earlier)
      warnings.push(`${entry} is not the only entry for ${id}. They were combined: check that you meant it.`);
    rules.set(id, earlier ? combine(earlier, rule) : rule);
  }
  return { rules, warnings };
}

/** For a team: the longest extension of any member, and everyone's adjustments. */
function combine(first: StudentRule, second: StudentRule): StudentRule {
  return {
    ...first,
    ...second,
    extraDays: Math.max(first.extraDays ?? 0, second.extraDays ?? 0),
    adjustments: [...(first.adjustments ?? []), ...(second.adjustments ?? [])],
  };
}
