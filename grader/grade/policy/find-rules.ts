import type { Adjustment, StudentRule } from "../../course/course.js";
import { studentFinder } from "../../results/find-student.js";
import { findMember, membersOf } from "../../results/members.js";
import type { HandIn, Member } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";

/** The rule for one submission. An adjustment for one member of a team says who that is. */
export interface Rule extends StudentRule {
  adjustments?: (Adjustment & { member?: Member })[];
}

/** The rule for each submission that the course file names, by submission id. */
export function findRules(
  handIns: HandIn[],
  students: Record<string, Rule>,
): { rules: Map<string, Rule>; warnings: string[] } {
  const rules = new Map<string, Rule>();
  const warnings: string[] = [];
  const find = studentFinder(handIns);
  for (const [key, given] of Object.entries(students)) {
    const entry = `${JSON.stringify(key)} under students in course.yaml`;
    const found = find(key);
    const matches = found.map(({ id }) => id);
    if (matches.length === 0) {
      warnings.push(`${entry} matches no submission and was not used. Name it by its id in scores.csv.`);
    } else if (matches.length > 1) {
      warnings.push(
        `${entry} matches several submissions (${listSome(matches)}) and was not used. Name one by its id.`,
      );
    }
    const [handIn] = found;
    if (handIn === undefined || found.length > 1) continue;
    const { id } = handIn;
    const rule = withinTeam(handIn, key, given, (text) => warnings.push(`${entry} ${text}`));
    const earlier = rules.get(id);
    if (earlier && isShared(earlier) && isShared(rule))
      warnings.push(`${entry} is not the only entry for ${id}. They were combined: check that you meant it.`);
    rules.set(id, earlier ? combine(earlier, rule) : rule);
  }
  return { rules, warnings };
}

/** Ties each adjustment that is for one member alone to that member, and says when an entry reaches more than it names. */
function withinTeam(handIn: HandIn, key: string, rule: Rule, warn: (text: string) => void): Rule {
  const { adjustments = [], ...others } = rule;
  const members = membersOf(handIn);
  const isLoose = ({ alone, member }: (typeof adjustments)[number]): boolean => alone === true && member === undefined;
  if (members.length === 0) {
    if (adjustments.some(isLoose) && handIn.teams === undefined) {
      warn(`says alone, but no team is known, so the page of ${handIn.id} shows it. If it is a team's, give a roster.`);
    }
    return rule;
  }
  const member = findMember(handIn, key);
  const everyone = listSome(members.map(({ name }) => name));
  if (member === undefined) {
    if (adjustments.some(isLoose)) warn(`names no one member of ${everyone}, so what says alone was not used.`);
    return { ...rule, adjustments: adjustments.filter((it) => !isLoose(it)) };
  }
  if (adjustments.some(({ alone }) => alone === undefined)) {
    warn(
      `adjusts the whole team, and all of them read the reason: ${everyone}. ` +
        `Add alone: true to an adjustment that is only for ${member.name}, or else alone: false.`,
    );
  } else if (Object.keys(others).length > 0 && key !== handIn.id) {
    warn(
      `sets ${listSome(Object.keys(others))} for the whole team: ${everyone}. If you mean that, put it under ${handIn.id}.`,
    );
  }
  return { ...rule, adjustments: adjustments.map((it) => (isLoose(it) ? { ...it, member } : it)) };
}

function isShared({ adjustments = [], extraDays, ...others }: Rule): boolean {
  return !!extraDays || Object.keys(others).length > 0 || adjustments.some(({ member }) => member === undefined);
}

/** For a team: the longest extension of any member, and everyone's adjustments. */
function combine(first: Rule, second: Rule): Rule {
  return {
    ...first,
    ...second,
    extraDays: Math.max(first.extraDays ?? 0, second.extraDays ?? 0),
    adjustments: [...(first.adjustments ?? []), ...(second.adjustments ?? [])],
  };
}
