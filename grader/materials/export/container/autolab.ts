import type { Course } from "../../../course/course.js";
import type { SubmissionResult } from "../../../results/schema.js";
import { roundPoints } from "../../../support/round-points.js";
import { isUngraded, type Ending } from "./ending.js";
import { bounded, viewBeforeDeadline, wholeText } from "./feedback-text.js";
import { partIn, sectionsOf } from "./sections.js";

/**
 * All that Autolab shows the student. It takes the scores from the last line, and a layout from the line before it if
 * that is JSON, so neither line holds a student's text.
 */
export function autolabOutput(ending: Ending, course: Course): string {
  if (isUngraded(ending)) return `\n${bounded(ending.message)}\n\n${noScoresLine(course)}\n`;
  const scores = problemScores(ending, course);
  return `\n${wholeText(viewBeforeDeadline(ending, course.feedback))}\n${JSON.stringify({ scores })}\n`;
}

/** Autolab leaves a null score blank. For a last line that it cannot read, it would release a 0. */
export function noScoresLine(course: Course): string {
  return JSON.stringify({ scores: Object.fromEntries(sectionsOf(course).map(({ name }) => [name, null])) });
}

/** Autolab adds the problems up. Each was rounded by itself, so one with partial marks takes the odd hundredth. */
function problemScores({ parts, score: total }: SubmissionResult, course: Course): Record<string, number> {
  const problems = sectionsOf(course).map((section) => ({ ...section, score: partIn(section, parts)?.score ?? 0 }));
  const rest = problems.reduce((left, { score }) => left - score, total ?? 0);
  const partial = problems.find(({ score, maxScore }) => score > 0 && score < maxScore);
  return Object.fromEntries(problems.map((it) => [it.name, roundPoints(it.score + (it === partial ? rest : 0))]));
}
