import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import pLimit from "p-limit";
import { countOf } from "../../engine/judge/show.js";
import { listMarksFolder, MARKS_FOLDER } from "../grade/marks/load-marks.js";
import { isScoring } from "../grade/marks/mark.js";
import { formatMarksFile } from "../grade/marks/marks-file.js";
import { recordStamp, type ClassRecord } from "../outputs/record/record.js";
import { updateFolder, type FolderUpdate } from "../results/update-folder.js";
import { digestOf } from "../support/digest.js";
import { applyChange } from "./apply-change.js";
import { type Change, RefusedChange } from "./change.js";
import { type ClassState, isFileOf, loadClassState, remarked, settlementOf, type StudentState } from "./class-state.js";
import { readLatestRecord } from "../grade/publish.js";
import { type Edit, OwnRows } from "./own-rows.js";

export interface ClassOptions {
  marker: string;
  config?: string;
  /** Called whenever the marks or the course file may differ from what the outputs show. */
  onChange: () => void;
}

interface Loaded {
  value: ClassState;
  /** Of the marks files that it was read from, by name. */
  stamps: Map<string, string>;
}

interface Made {
  receipt: Receipt;
  edit: Edit;
}

/** What the page is told of a change that was saved. */
interface Receipt {
  /** The keys of the student's marks that the page had not shown. */
  unseen: string[];
  canUndo: boolean;
  /** What the marker would not expect from it. */
  remark: string;
}

/** The files are the only state, so a spreadsheet, a regrade, a second tab and a second server may all change them. */
export class OpenClass {
  private record?: { value: ClassRecord; stamp: string };
  private state?: Loaded;
  /** The stamp of what the outputs follow. The record is not among it, since publishing may rewrite that. */
  private inputs?: string;
  /** By the change's id. */
  private readonly made = new Map<string, Made>();
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly folder: string,
    private readonly options: ClassOptions,
  ) {}

  read(): Promise<ClassState> {
    return this.inTurn(async () => (await this.refresh()).value);
  }

  /** When it returns, the change is on the disk. */
  change(change: Change): Promise<Receipt> {
    return this.inTurn(async () => {
      const made = this.made.get(change.id);
      if (made) return made.receipt;
      const { loaded, ...saved } = await updateFolder(join(this.folder, MARKS_FOLDER), (it) => this.draft(change, it));
      this.state = loaded;
      this.made.set(change.id, saved);
      this.options.onChange();
      return saved.receipt;
    });
  }

  private async draft(change: Change, update: FolderUpdate): Promise<Made & { loaded?: Loaded }> {
    const { value: state, stamps } = await this.refresh();
    const student = state.students.find(({ key }) => key === change.student);
    if (!student) throw new RefusedChange("That student is not in these results any more.");
    // Until they are written, the state's files differ from the disk's.
    this.state = undefined;
    const { ownFile, course } = state;
    // Reading a large class takes long enough for a spreadsheet to save the file meanwhile.
    if (this.stampMarks().get(ownFile.name) !== stamps.get(ownFile.name)) return this.draft(change, update);

    const rows = new OwnRows(ownFile, student, course.rubric ?? {});
    if (change.action === "undo") rows.undo(this.editOf(change.of));
    else applyChange(change, rows, student, state);
    if (rows.isChanged) {
      const bytes = formatMarksFile(ownFile);
      update.commit(ownFile.name, bytes);
      stamps.set(ownFile.name, digestOf(bytes));
    }
    const after = remarked(student, rows.given, course);
    const students = state.students.map((it) => (it === student ? after : it));
    // The message about a faulty row gives its number, which only reading the file again can tell.
    const hasFaults = students.some(({ problems }) => problems.some(({ kind }) => kind === "faulty"));
    const loaded = hasFaults ? undefined : { value: { ...state, students }, stamps };
    return { receipt: receiptFor(change, rows, student, after), edit: rows.edit, loaded };
  }

  private editOf(id: string): Edit {
    const made = this.made.get(id);
    if (!made) throw new RefusedChange("It cannot be undone, since spifs review has been started again.");
    return made.edit;
  }

  private async refresh(): Promise<Loaded> {
    const { folder } = this;
    const { marker, config, onChange } = this.options;
    const stamp = recordStamp(folder);
    if (this.record?.stamp !== stamp + stampOf(this.record?.value.courseFile)) {
      const value = await readLatestRecord(folder, config);
      this.record = { value, stamp: stamp + stampOf(value.courseFile) };
      this.state = undefined;
    }
    const stamps = this.stampMarks();
    if (!this.state || !isDeepStrictEqual(this.state.stamps, stamps)) {
      this.state = { value: await loadClassState(folder, this.record.value, marker), stamps };
    }
    const inputs = [stampOf(this.record.value.courseFile), ...stamps].join();
    if (inputs !== this.inputs) onChange();
    this.inputs = inputs;
    return this.state;
  }

  /** The file that we write over is known by its bytes, since a disk's clock may be too coarse to show a change. */
  private stampMarks(): Map<string, string> {
    const stamps = listMarksFolder(this.folder).map((name): [string, string] => {
      const path = join(this.folder, MARKS_FOLDER, name);
      return [name, isFileOf(this.options.marker, name) ? digestOfFile(path) : stampOf(path)];
    });
    return new Map(stamps);
  }
}

/** Differs whenever the file has been written. */
function stampOf(path: string | undefined): string {
  const found = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
  return `${found?.ino} ${found?.size} ${found?.mtimeMs};`;
}

function digestOfFile(path: string): string {
  try {
    return digestOf(readFileSync(path));
  } catch {
    // Loading the marks says why.
    return "unreadable";
  }
}

function receiptFor(change: Change, rows: OwnRows, before: StudentState, after: StudentState): Receipt {
  const unseen = before.given.filter(({ key }) => !change.seen.includes(key));
  const added = after.given.find(({ key }) => rows.edit.added.includes(key));
  const settlement = added && isScoring(added) && !added.settles && settlementOf(after, added.part);
  const isNew = (text: string): boolean => !before.problems.some((problem) => problem.text === text);
  const places = change.action === "remove-item" ? rows.edit.removed.length : 0;
  const remarks = [
    places > 1 && `The item is off ${countOf(places, "place")}.`,
    unseen.some((mark) => rows.has(mark)) && "Your marks had been changed in another tab or program too.",
    settlement && `${settlement.row.marker} has settled ${settlement.part} at ${settlement.score}, which stays.`,
    ...after.problems.map(({ kind, text }) => kind === "disputed" && isNew(text) && text),
  ];
  return {
    unseen: unseen.map(({ key }) => key),
    canUndo: rows.isChanged && change.action !== "undo",
    remark: remarks.filter(Boolean).join(" "),
  };
}
