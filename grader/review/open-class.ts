import { mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import pLimit from "p-limit";
import { lock } from "proper-lockfile";
import writeFileAtomic from "write-file-atomic";
import { listMarksFolder, MARKS_FOLDER } from "../grade/marks/load-marks.js";
import { formatMarksFile } from "../grade/marks/marks-file.js";
import { recordStamp, type ClassRecord } from "../outputs/record/record.js";
import { UserError } from "../support/user-error.js";
import { applyChange } from "./apply-change.js";
import { RefusedChange, type Change } from "./change.js";
import { loadClassState, remarked, type ClassState } from "./class-state.js";
import { readLatestRecord } from "./latest-record.js";
import { OwnRows, type Edit } from "./own-rows.js";
import { receiptFor, type Receipt } from "./receipt.js";

/** It outwaits the lock of a server that was killed. */
const LOCK_OPTIONS = { stale: 3000, retries: { retries: 100, factor: 1, minTimeout: 50 } };

export interface ClassOptions {
  marker: string;
  config?: string;
  /** Called whenever the marks or the course file may differ from what the outputs show. */
  onChange: () => void;
}

/** The files are the only state, so a spreadsheet, a regrade, a second tab and a second server may all change them. */
export class OpenClass {
  private record?: { value: ClassRecord; stamp: string };
  private state?: { value: ClassState; stamps: Map<string, string> };
  /** The stamp of what the outputs follow. The record is not among it, since publishing may rewrite that. */
  private inputs?: string;
  /** By the change's id. */
  private readonly made = new Map<string, { receipt: Receipt; edit: Edit }>();
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly folder: string,
    private readonly options: ClassOptions,
  ) {}

  read(): Promise<ClassState> {
    return this.inTurn(() => this.refresh());
  }

  /** When it returns, the change is on the disk. */
  change(change: Change): Promise<Receipt> {
    return this.inTurn(async () => {
      const made = this.made.get(change.id);
      if (made) return made.receipt;
      const marks = join(this.folder, MARKS_FOLDER);
      const unlock = await saving(marks, () => {
        mkdirSync(marks, { recursive: true });
        return lock(marks, { ...LOCK_OPTIONS, lockfilePath: join(marks, ".lock"), onCompromised: () => undefined });
      });
      try {
        const saved = await this.save(change);
        this.made.set(change.id, saved);
        return saved.receipt;
      } finally {
        await unlock().catch(() => undefined);
      }
    });
  }

  private async save(change: Change): Promise<{ receipt: Receipt; edit: Edit }> {
    const state = await this.refresh();
    const student = state.students.find(({ key }) => key === change.student);
    if (!student) throw new RefusedChange("That student is not in these results any more.");
    const stamps = new Map(this.state?.stamps);
    // Until they are written, the state's files differ from the disk's.
    this.state = undefined;
    const { ownFile, course } = state;
    const rows = new OwnRows(ownFile, student, course.rubric ?? {});
    if (change.action === "undo") rows.undo(this.editOf(change.of));
    else applyChange(change, rows, student, state);
    if (rows.isChanged) {
      const path = join(this.folder, MARKS_FOLDER, ownFile.name);
      await saving(path, () => writeFileAtomic(path, formatMarksFile(ownFile)));
      stamps.set(ownFile.name, stampOf(path));
      this.options.onChange();
    }
    const after = remarked(student, rows.given, course);
    const students = state.students.map((it) => (it === student ? after : it));
    // The message about a faulty row gives its number, which only reading the file again can tell.
    const hasFaults = students.some(({ problems }) => problems.some(({ kind }) => kind === "faulty"));
    if (!hasFaults) this.state = { value: { ...state, students }, stamps };
    return { receipt: receiptFor(change, rows, student, after), edit: rows.edit };
  }

  private editOf(id: string): Edit {
    const made = this.made.get(id);
    if (!made) throw new RefusedChange("It cannot be undone, since spifs review has been started again.");
    return made.edit;
  }

  private async refresh(): Promise<ClassState> {
    const { folder } = this;
    const { marker, config, onChange } = this.options;
    const stamp = recordStamp(folder);
    if (this.record?.stamp !== stamp + stampOf(this.record?.value.courseFile)) {
      const value = await readLatestRecord(folder, config);
      this.record = { value, stamp: stamp + stampOf(value.courseFile) };
      this.state = undefined;
    }
    const stamps = new Map(listMarksFolder(folder).map((name) => [name, stampOf(join(folder, MARKS_FOLDER, name))]));
    if (!this.state || !isDeepStrictEqual(this.state.stamps, stamps)) {
      this.state = { value: await loadClassState(folder, this.record.value, marker), stamps };
    }
    const inputs = [stampOf(this.record.value.courseFile), ...stamps].join();
    if (inputs !== this.inputs) onChange();
    this.inputs = inputs;
    return this.state.value;
  }
}

/** Differs whenever the file has been written. */
function stampOf(path: string | undefined): string {
  const found = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
  return `${found?.ino} ${found?.size} ${found?.mtimeMs};`;
}

async function saving<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fix = code === "ENOSPC" ? "Make room on the disk." : "Close any program that has it open, such as Excel.";
    throw new UserError(`${path} cannot be written (${code}). ${fix}`);
  }
}
