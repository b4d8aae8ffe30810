import type { Rubric } from "../course/rubric-schema.js";
import { readMark, type Mark } from "../grade/marks/mark.js";
import { markRows, setCells, type MarkCells, type MarksFile } from "../grade/marks/marks-file.js";
import { nameOf } from "../outputs/reports/labels.js";
import { RefusedChange } from "./change.js";
import type { StudentState } from "./class-state.js";

type Cells = Partial<MarkCells> & { version: string };

/** What one change did to the file, which is all that is needed to take it back. */
export interface Edit {
  header: string[];
  added: string[];
  removed: { index: number; saved: string[]; version: string }[];
}

/** The one way to change a marks file in memory: the marker's own, and only its rows about one student. */
export class OwnRows {
  readonly edit: Edit;
  private marks: Mark[];

  constructor(
    private readonly file: MarksFile,
    private readonly student: StudentState,
    private readonly rubric: Rubric,
  ) {
    this.edit = { header: [...file.header], added: [], removed: [] };
    this.marks = [...student.given];
  }

  get isChanged(): boolean {
    return this.edit.added.length + this.edit.removed.length > 0;
  }

  /** Every marker's rows about the student, in the order in which a fresh reading would give them. */
  get given(): Mark[] {
    const indexOf = ({ row }: Mark): number => row.file.rows.indexOf(row.saved);
    return this.marks.toSorted((a, b) =>
      a.row.file === b.row.file ? indexOf(a) - indexOf(b) : a.row.file.name < b.row.file.name ? -1 : 1,
    );
  }

  has({ row }: Mark): boolean {
    return row.file === this.file;
  }

  add(cells: Cells): void {
    const { result } = this.student;
    const saved: string[] = [];
    setCells(this.file, saved, { student: result.id, name: nameOf(result), ...cells });
    this.insert(this.file.rows.length, saved, cells.version);
  }

  /** The row keeps its place, and the marker's own columns. */
  rewrite(mark: Mark, cells: Cells): void {
    const saved = [...mark.row.saved];
    setCells(this.file, saved, cells);
    this.insert(this.remove(mark), saved, cells.version);
  }

  /** Gives the index that the row had. */
  remove(mark: Mark): number {
    const { saved, marker } = mark.row;
    if (!this.has(mark)) throw new RefusedChange(`That row is ${marker}'s, and nobody else can remove it.`);
    const index = this.file.rows.indexOf(saved);
    // A mark that was kept shows a later version than its row has.
    const { version } = this.marks.find(({ row }) => row.saved === saved) ?? mark;
    this.file.rows.splice(index, 1);
    this.marks = this.marks.filter(({ row }) => row.saved !== saved);
    this.edit.removed.push({ index, saved, version });
    return index;
  }

  undo({ header, added, removed }: Edit): void {
    const hasSameColumns = header.every((title, index) => this.file.header[index] === title);
    const find = (key: string): Mark | undefined => this.marks.findLast((mark) => mark.key === key && this.has(mark));
    if (!hasSameColumns || !added.every(find)) {
      throw new RefusedChange("It cannot be undone, since that mark has been changed in another tab or program.");
    }
    for (const key of added) {
      const mark = find(key);
      if (mark) this.remove(mark);
    }
    for (const { index, saved, version } of removed.toReversed()) this.insert(index, [...saved], version);
  }

  private insert(index: number, saved: string[], version: string): void {
    this.file.rows.splice(index, 0, saved);
    for (const row of markRows(this.file, [saved])) {
      const mark = readMark(row, version, this.rubric);
      this.marks.push(mark);
      this.edit.added.push(mark.key);
    }
  }
}
