// A button carries what it does as JSON: the change to send, or the form to open.
import { SETTLE_ITEM, TESTS_PART, type Rubric } from "../../course/rubric-schema.js";
import { FULL, type Mark } from "../../grade/marks/mark.js";
import { signed } from "../../outputs/reports/labels.js";
import { groupBy } from "../../support/lists.js";
import { roundPoints } from "../../support/round-points.js";
import { settlementOf, type ClassState, type StudentState } from "../class-state.js";
import type { Mask } from "./mask-names.js";

const NUMBER_KEYS = 9;
const COMMENTS_OFFERED = 300;
const READ_ONLY = { edit: undefined, remove: undefined };

/** One student, as one marker sees them. */
export interface Shown {
  student: StudentState;
  state: ClassState;
  mask: Mask;
}

/** One row of a marks file. Only its own marker can change it. */
export function noteOf(mark: Mark, { student, state, mask }: Shown): object {
  const { row, key, item, score, deduction, settles, fault } = mark;
  const { part, item: itemCell, points: pointsCell, comment, file, line } = row.cells;
  const isOwn = row.file === state.ownFile;
  const points = item?.points ?? deduction;
  const label = settles ? "Settled" : score === undefined ? (item?.text ?? "") : "Points given";
  const said = { part, item: itemCell, points: pointsCell, comment, file, line };
  return {
    points: score ?? (points === undefined ? "" : signed(points)),
    label: fault === undefined ? label : [part, itemCell, pointsCell].filter(Boolean).join(", "),
    isOutweighed: !settles && settlementOf(student, mark.part) !== undefined,
    comment: mask(comment),
    marker: isOwn ? undefined : row.marker,
    edit: isOwn && comment ? { ...said, replaces: key } : undefined,
    remove: isOwn ? { action: "remove", mark: key } : undefined,
  };
}

/** The rubric as buttons. The keys belong to the active part. `loose` are the marks that stand beside no line. */
export function partsOf(shown: Shown, active: string | undefined, loose: Mark[]): object[] {
  const { student, state } = shown;
  const own = student.standing.usable.filter(({ row }) => row.file === state.ownFile);
  return Object.entries(state.course.rubric ?? {}).map(([part, { points, items }]) => {
    const keyed = (key: string | number): string | undefined => (part === active ? String(key) : undefined);
    const settlement = settlementOf(student, part);
    const full = own.find((mark) => mark.part === part && mark.row.cells.points === FULL);
    const buttons = Object.entries(items).map(([item, { points, text }], index) => {
      const isOn = own.some((mark) => mark.part === part && mark.item?.name === item);
      const change = { action: isOn ? "remove-item" : "add", part, item };
      return { key: index < NUMBER_KEYS ? keyed(index + 1) : undefined, points: signed(points), text, isOn, change };
    });
    const toggleFull = full ? { action: "remove", mark: full.key } : { action: "add", part, points: FULL };
    const fullText = buttons.some(({ isOn }) => isOn) ? "Full marks, before the items" : "Full marks";
    const isButton = (mark: Mark): boolean =>
      !settlement && own.includes(mark) && mark.row.cells.comment === "" && (mark === full || mark.item !== undefined);
    const earlier = own.filter((mark) => mark.part === part && mark.score !== undefined && !mark.settles);
    const give = { title: `Points for ${part}`, part, max: points, help: replacing(earlier, shown) };
    return {
      name: part,
      isActive: part === active,
      go: { part },
      score: student.result.marks?.parts.find(({ name }) => name === part)?.score ?? "–",
      maxScore: points,
      settled:
        settlement && `${part} is settled at ${settlement.score}, so items change nothing. Settle it again instead.`,
      buttons: [{ key: keyed(0), points, text: fullText, isOn: !!full, change: toggleFull }, ...buttons],
      giveKey: keyed("s"),
      give: settlement ? settleForm(part, shown) : give,
      notes: loose.filter((mark) => mark.part === part && !isButton(mark)).map((mark) => noteOf(mark, shown)),
    };
  });
}

/** What holds the score back, besides parts that are simply not marked yet, each with its way out. */
export function noticesOf(shown: Shown): object[] {
  const { student, state, mask } = shown;
  const { doubt, problems, standing } = student;
  const notesOf = (marks: Mark[]): object[] => marks.map((mark) => ({ ...noteOf(mark, shown), ...READ_ONLY }));
  return [
    ...(doubt ? [{ text: mask(doubt), settle: settleForm(TESTS_PART, shown) }] : []),
    ...problems.flatMap(({ kind, part = "", text, mark }): object | [] => {
      if (kind === "disputed") return { text, settle: settleForm(part, shown) };
      if (kind === "unmarked") return [];
      if (kind === "outdated") {
        return { text, notes: notesOf(standing.outdated), keep: { action: "keep" }, discard: { action: "discard" } };
      }
      const faulty = standing.faulty.filter(({ key }) => key === mark).slice(0, 1);
      const isOwn = faulty[0]?.row.file === state.ownFile;
      const wayOut = isOwn ? { remove: { action: "remove", mark } } : { setAside: { action: "set-aside", mark } };
      return { text, notes: notesOf(faulty), ...wayOut };
    }),
  ];
}

/** The rows that count for nothing, and who decided so. Whoever set one aside can put it back. */
export function overruledOf(shown: Shown): object[] {
  return shown.student.standing.overruled.map(({ mark, by }) => {
    const isByUs = by.row.file === shown.state.ownFile;
    return {
      ...noteOf(mark, shown),
      edit: undefined,
      fate: `${by.settles ? "Overruled" : "Set aside"} by ${isByUs ? "you" : by.row.marker}`,
      putBack: isByUs && !by.settles && { action: "remove", mark: by.key },
    };
  });
}

export function settleForm(part: string, shown: Shown): object {
  const { result, standing } = shown.student;
  const rubric = shown.state.course.rubric ?? {};
  const earlier = standing.usable.filter((mark) => mark.settles && mark.part === part);
  const remarks = part === TESTS_PART ? "" : "Items and comments still reach the student, without their points.";
  return {
    title: part === TESTS_PART ? "The tests' score, less any penalty" : `The final score for ${part}`,
    part,
    item: SETTLE_ITEM,
    max: rubric[part]?.points ?? roundPoints(result.maxScore - sumOf(rubric)),
    points: part === TESTS_PART ? result.testScore : null,
    help: `${replacing(earlier, shown)} ${remarks}`.trim(),
  };
}

function replacing(marks: Mark[], { state, mask }: Shown): string {
  const told = marks.map(({ score, row: { file, marker, cells } }) => {
    const reason = cells.comment && ` (“${mask(cells.comment)}”)`;
    return `${file === state.ownFile ? "your" : `${marker}'s`} ${score}${reason}`;
  });
  return told.length > 0 ? `This replaces ${told.join(" and ")}.` : "";
}

/** What the editor offers: the rubric's items, then every marker's comments, the most used first. */
export function suggestionsOf({ course, students }: ClassState, student: StudentState | undefined): object[] {
  const items = Object.entries(course.rubric ?? {}).flatMap(([part, { items }]) =>
    Object.entries(items).map(([item, { points, text }]) =>
      student && settlementOf(student, part)
        ? { label: text, comment: text }
        : { label: `${signed(points)} ${text}`, part, item },
    ),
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
