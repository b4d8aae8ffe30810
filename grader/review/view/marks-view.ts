// A button carries what it does as JSON: the change to send, or the form to open.
import { SETTLE_ITEM, TESTS_PART, type Rubric } from "../../course/rubric-schema.js";
import { FULL, type Mark } from "../../grade/marks/mark.js";
import { signed } from "../../outputs/reports/labels.js";
import { groupBy } from "../../support/group-by.js";
import { roundPoints } from "../../support/round-points.js";
import type { ClassState, StudentState } from "../class-state.js";
import type { Mask } from "./mask-names.js";

const NUMBER_KEYS = 9;
const COMMENTS_OFFERED = 300;

/** One row of a marks file. Of other markers' rows, only a settlement can be removed, to make way for another. */
export function noteOf(mark: Mark, { ownFile }: ClassState): object {
  const { row, key, item, score, deduction, settles } = mark;
  const { version, student, name, code, ...said } = row.cells;
  const isOwn = row.file === ownFile;
  const points = item?.points ?? deduction;
  return {
    points: score ?? (points === undefined ? "" : signed(points)),
    label: settles ? "Settled" : score === undefined ? (item?.text ?? "") : "Points given",
    comment: said.comment,
    marker: isOwn ? undefined : row.marker,
    edit: isOwn && said.comment ? { ...said, replaces: key } : undefined,
    remove: isOwn || settles ? { action: "remove", mark: key } : undefined,
  };
}

/** The rubric as buttons. The keys belong to the active part. `loose` are the marks that stand beside no line. */
export function partsOf(student: StudentState, state: ClassState, active: string | undefined, loose: Mark[]): object[] {
  const own = student.given.filter(({ row, version }) => row.file === state.ownFile && version === student.version);
  return Object.entries(state.course.rubric ?? {}).map(([part, { points, items }]) => {
    const keyed = (key: string | number): string | undefined => (part === active ? String(key) : undefined);
    const full = own.find((mark) => mark.part === part && mark.row.cells.points === FULL);
    const buttons = Object.entries(items).map(([item, { points, text }], index) => {
      const isOn = own.some((mark) => mark.part === part && mark.item?.name === item);
      const change = { action: isOn ? "remove-item" : "add", part, item };
      return { key: index < NUMBER_KEYS ? keyed(index + 1) : undefined, points: signed(points), text, isOn, change };
    });
    const toggleFull = full ? { action: "remove", mark: full.key } : { action: "add", part, points: FULL };
    const fullText = buttons.some(({ isOn }) => isOn) ? "Full marks, before the items" : "Full marks";
    const isButton = (mark: Mark): boolean =>
      own.includes(mark) && mark.row.cells.comment === "" && (mark === full || mark.item !== undefined);
    return {
      name: part,
      isActive: part === active,
      go: { part },
      score: student.result.marks?.parts.find(({ name }) => name === part)?.score ?? "–",
      maxScore: points,
      buttons: [{ key: keyed(0), points, text: fullText, isOn: !!full, change: toggleFull }, ...buttons],
      giveKey: keyed("s"),
      give: { title: `Points for ${part}`, part, max: points },
      notes: loose.filter((mark) => mark.part === part && !isButton(mark)).map((mark) => noteOf(mark, state)),
    };
  });
}

/** What holds the score back, besides parts that are simply not marked yet, each with its way out. */
export function noticesOf(student: StudentState, state: ClassState, mask: Mask): object[] {
  const { result, doubt, problems, given, version } = student;
  const rubric = state.course.rubric ?? {};
  const settle = (part: string): object => ({
    title: part === TESTS_PART ? "The tests' score, less any penalty" : `The final score for ${part}`,
    part,
    item: SETTLE_ITEM,
    max: rubric[part]?.points ?? roundPoints(result.maxScore - sumOf(rubric)),
    points: part === TESTS_PART ? result.testScore : null,
  });
  const outdated = given.filter((mark) => mark.version !== version);
  return [
    ...(doubt ? [{ text: mask(doubt), settle: settle(TESTS_PART) }] : []),
    ...problems.flatMap(({ kind, part = "", text, mark }): object | [] => {
      if (kind === "disputed") return { text, settle: settle(part) };
      if (kind === "faulty") return { text, remove: { action: "remove", mark } };
      if (kind === "unmarked") return [];
      const notes = outdated.map((mark) => ({ ...noteOf(mark, state), edit: undefined }));
      return { text, notes, keep: { action: "keep" }, discard: { action: "discard" } };
    }),
  ];
}

/** What the editor offers: the rubric's items, then every marker's comments, the most used first. */
export function suggestionsOf({ course, students }: ClassState): object[] {
  const items = Object.entries(course.rubric ?? {}).flatMap(([part, { items }]) =>
    Object.entries(items).map(([item, { points, text }]) => ({ label: `${signed(points)} ${text}`, part, item })),
  );
  const comments = students.flatMap(({ given }) =>
    given.flatMap(({ row, settles }) => (!settles && row.cells.comment) || []),
  );
  const byUse = groupBy(comments, (comment) => comment).sort((a, b) => b.length - a.length);
  return [...items, ...byUse.slice(0, COMMENTS_OFFERED).map(([comment]) => ({ label: comment, comment }))];
}

function sumOf(rubric: Rubric): number {
  return Object.values(rubric).reduce((sum, { points }) => sum + points, 0);
}
