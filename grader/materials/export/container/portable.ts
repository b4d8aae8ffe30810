import { maxScoreOf } from "../../../../engine/score/score-submission.js";
import type { Course } from "../../../course/course.js";
import { studentView, type StudentView, type TestView } from "../../../outputs/reports/student-view.js";
import { toJson } from "../../../support/user-files.js";
import { isUngraded, type Ending } from "./ending.js";
import { bounded, findingsText, hasPassed, partText, summaryText, testEntry, wholeText } from "./feedback-text.js";
import { junitXml, type JUnitTest } from "./junit-xml.js";
import { PART_ONE, partIn, sectionsOf, type Section } from "./sections.js";

const SUITE = "spifs";

/** JUnit XML, a score and the feedback. A runner weighs tests by name, so every student's XML has the same tests. */
export function portableResult(ending: Ending, course: Course): Record<string, string> {
  const { status } = ending;
  const laterSections = sectionsOf(course).filter(({ name }) => name !== PART_ONE);
  if (isUngraded(ending)) {
    const text = bounded(ending.message);
    const names = [...Object.keys(course.weights), ...laterSections.map(({ name }) => name)];
    const errors = names.map((name): JUnitTest => ({ name, problem: { kind: "error", text } }));
    return {
      "junit.xml": junitXml(SUITE, errors, text),
      "feedback.txt": `${text}\n`,
      "score.json": toJson({ status, score: null, maxScore: maxScoreOf(course), parts: [] }),
    };
  }
  const view = studentView(ending, course.feedback);
  const tests = [
    ...view.tests.filter(({ part }) => part === "base").map((test) => testOfPartOne(test, view)),
    ...laterSections.map((section) => testOfSection(section, view)),
  ];
  const parts = view.parts.map(({ name, score, maxScore }) => ({ name, score, maxScore }));
  return {
    "junit.xml": junitXml(SUITE, tests, summaryText(view)),
    "feedback.txt": wholeText(view),
    "score.json": toJson({ status, score: view.score, maxScore: view.maxScore, parts }),
  };
}

function testOfPartOne(test: TestView, { findings, parts }: StudentView): JUnitTest {
  const { name, part } = test;
  if (hasPassed(test)) return { name };
  const own = findings.filter((finding) => finding.part === part && finding.tests.includes(name));
  const unbuilt = parts.filter((it) => it.name === part && it.buildError !== undefined);
  return failure(name, [...unbuilt.map(partText), findingsText(own), testEntry(test)]);
}

function testOfSection(section: Section, view: StudentView): JUnitTest {
  const { name } = section;
  const part = partIn(section, view.parts);
  if (part === undefined) return { name, problem: { kind: "skipped", text: "It is optional, and was not started." } };
  const failed = view.tests.filter((test) => test.part === part.name && !hasPassed(test));
  if (part.score === part.maxScore && failed.length === 0) return { name };
  const findings = view.findings.filter((finding) => finding.part === part.name);
  return failure(name, [partText(part), findingsText(findings), ...failed.map(testEntry)]);
}

function failure(name: string, paragraphs: string[]): JUnitTest {
  return { name, problem: { kind: "failure", text: bounded(paragraphs.filter(Boolean).join("\n\n")) } };
}
