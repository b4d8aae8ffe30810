import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { plainText } from "../../../engine/report/plain-text.js";
import { TESTS_PART } from "../../course/rubric-schema.js";
import type { Mark } from "../../grade/marks/mark.js";
import { nameOf, scoreChanges, signed } from "../../outputs/reports/labels.js";
import { groupBy } from "../../support/lists.js";
import { settlementOf, type ClassState, type StudentState } from "../class-state.js";
import { lacksScore, listStudents, nextUnmarked, parseShare } from "./choose-student.js";
import { anchorOf, lineId, shownFiles } from "./code-view.js";
import { findingsOf } from "./findings-view.js";
import { noteOf, noticesOf, overruledOf, partsOf, settleForm, suggestionsOf, type Shown } from "./marks-view.js";
import { maskFor, type Mask } from "./mask-names.js";

const MOST_MARKERS_OFFERED = 8;

const handlebars = Handlebars.create();
handlebars.registerHelper("json", (value: unknown) => JSON.stringify(value));
for (const name of ["bar", "code", "panel", "note"]) {
  const text = readFileSync(new URL(`templates/${name}.hbs`, import.meta.url), "utf8");
  handlebars.registerPartial(name, handlebars.compile(text.replace(/\r?\n */g, "")));
}

/**
 * The three areas of the page as HTML. The query names the `student`, the active `part`, the `share` and whether
 * `names` are hidden. With `move=unmarked` it is the next student who needs marking.
 */
export function renderView(state: ClassState, query: URLSearchParams, publishFailure?: string): object {
  const isBlind = query.get("names") === "hidden";
  const list = listStudents(state.students, parseShare(query.get("share") ?? ""), isBlind);
  const parts = Object.keys(state.course.rubric ?? {});
  const asked = parts.find((name) => name === query.get("part")) ?? parts[0];
  const at = list.findIndex(({ key }) => key === query.get("student"));
  const isMoving = at < 0 || query.get("move") === "unmarked";
  const next = isMoving ? nextUnmarked(list, at, asked) : undefined;
  const student = next ?? list[Math.max(at, 0)];
  const part = (next && [asked, ...parts].find((name) => lacksScore(next, name))) ?? asked;

  const labelOf = ({ key, result }: StudentState): string => (isBlind ? `Student ${key.slice(0, 6)}` : nameOf(result));
  const optionOf = (it: StudentState): string => `${labelOf(it)}${it.result.status === "graded" ? " ✓" : ""}`;
  const index = student ? list.indexOf(student) : 0;
  const waiting = list.filter(({ result }) => result.status !== "graded");
  const bar = {
    label: student && optionOf(student),
    previous: { student: list.at(index - 1)?.key },
    next: { student: list[(index + 1) % list.length]?.key },
    unmarked: { move: "unmarked" },
    nextPart: parts.length > 1 && { part: parts[(parts.indexOf(part ?? "") + 1) % parts.length] },
    toggleNames: { names: isBlind ? "" : "hidden" },
    isBlind,
    part,
    marked: list.filter((it) => !lacksScore(it, part)).length,
    finished: list.length - waiting.length,
    others: part !== undefined && waiting.filter((it) => !lacksScore(it, part)).length,
    total: list.length,
    shares: sharesOf(query.get("share") ?? ""),
    marker: state.marker,
  };
  const mask: Mask = isBlind && student ? maskFor(student.result) : (text) => text;
  const overruledFor = list
    .filter(({ standing }) => standing.overruled.some(({ mark }) => mark.row.file === state.ownFile))
    .map((it) => ({ label: labelOf(it), go: { student: it.key } }));
  const content = { ...bar, ...(student && contentOf({ student, state, mask }, part)), overruledFor, publishFailure };
  return {
    title: `${student ? `${labelOf(student)} · ` : ""}spifs review`,
    student: student?.key,
    name: student && plainText(labelOf(student)),
    version: student?.version,
    seen: student?.given.map(({ key }) => key),
    part,
    message: isMoving && !next ? `${waiting.length === 0 ? "Nobody" : "Nobody else"} is left to mark.` : "",
    students: list.map((it) => [plainText(optionOf(it)), it.key]),
    suggestions: suggestionsOf(state, student),
    html: Object.fromEntries(["bar", "code", "panel"].map((area) => [area, render(area, content)])),
  };
}

function contentOf(shown: Shown, part: string | undefined): object {
  const { student, state, mask } = shown;
  const { result, standing } = student;
  const files = shownFiles(state.sourceOf(result), mask);
  const findings = findingsOf(result, files, mask);
  const anchorOfMark = ({ row: { cells } }: Mark): string => anchorOf(files, cells.file, Number(cells.line)) ?? "";
  const marksAt = new Map(groupBy(standing.usable, anchorOfMark).map((marks) => [anchorOfMark(marks[0]), marks]));
  const loose = marksAt.get("") ?? ([] as Mark[]);
  const rubric = state.course.rubric ?? {};
  return {
    hasStudent: true,
    files: files.map((file, fileIndex) => ({
      ...file,
      lines: file.lines.map((pieces, index) => {
        const id = lineId(fileIndex, index + 1);
        const notes = marksAt.get(id)?.map((mark) => noteOf(mark, shown));
        return { id, number: index + 1, pieces, notes, isFound: findings.some(({ anchor }) => anchor === id) };
      }),
    })),
    score: result.score ?? "–",
    maxScore: result.maxScore,
    sum: [
      ...result.parts.map(({ title, score, maxScore }) => `${title}: ${score}/${maxScore}`),
      ...scoreChanges(result).map(({ label, points }) => `${mask(label)} (${signed(points)})`),
    ],
    intakeNotes: result.notes.map((note) => mask(note)),
    notices: noticesOf(shown),
    settleTests: settlementOf(student, TESTS_PART) && settleForm(TESTS_PART, shown),
    overruled: overruledOf(shown),
    parts: partsOf(shown, part, loose),
    comments: loose.filter((mark) => !Object.hasOwn(rubric, mark.part ?? "")).map((mark) => noteOf(mark, shown)),
    findings,
    wasTested: result.testScore !== null,
    warnings: state.warnings,
  };
}

function sharesOf(chosen: string): object[] {
  const counts = Array.from({ length: MOST_MARKERS_OFFERED - 1 }, (_, index) => index + 2);
  const offered = counts.flatMap((of) => Array.from({ length: of }, (_, index) => `${index + 1}/${of}`));
  return [...new Set([...offered, ...(parseShare(chosen) ? [chosen] : [])])].map((value) => ({
    value,
    label: `Share ${value.replace("/", " of ")}`,
    isChosen: value === chosen,
  }));
}

function render(name: string, content: object): string {
  const html = (handlebars.partials[name] as Handlebars.TemplateDelegate)(content);
  // Escaping leaves control and bidi characters alone, and with those a line of code can be made to read as another.
  return html.replace(/[^\t\n -~]+/g, plainText);
}
