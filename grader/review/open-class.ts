import { mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import pLimit from "p-limit";
import { lock } from "proper-lockfile";
import writeFileAtomic from "write-file-atomic";
import { listMarksFolder, MARKS_FOLDER } from "../grade/marks/load-marks.js";
import { formatMarksFile } from "../grade/marks/marks-file.js";
import { RECORD_FILE, type ClassRecord } from "../outputs/record/record.js";
import { UserError } from "../support/user-error.js";
import { applyChange, RefusedChange } from "./apply-change.js";
import type { Change } from "./change.js";
import { loadClassState, type ClassState } from "./class-state.js";
import { readLatestRecord } from "./latest-record.js";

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
  private state?: { value: ClassState; stamp: string };
  /** The stamp of what the outputs follow. The record is not among it, since publishing may rewrite that. */
  private inputs?: string;
  private readonly made = new Set<string>();
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly folder: string,
    private readonly options: ClassOptions,
  ) {}

  read(): Promise<ClassState> {
    return this.inTurn(() => this.refresh());
  }

  /** When it returns, the change is on the disk. */
  change(change: Change): Promise<void> {
    return this.inTurn(async () => {
      if (this.made.has(change.id)) return;
      const marks = join(this.folder, MARKS_FOLDER);
      const unlock = await saving(marks, () => {
        mkdirSync(marks, { recursive: true });
        return lock(marks, { ...LOCK_OPTIONS, lockfilePath: join(marks, ".lock"), onCompromised: () => undefined });
      });
      try {
        await this.save(change);
        this.made.add(change.id);
      } finally {
        await unlock().catch(() => undefined);
      }
    });
  }

  private async save(change: Change): Promise<void> {
    const state = await this.refresh();
    const student = state.students.find(({ key }) => key === change.student);
    if (!student) throw new RefusedChange("That student is not in these results any more.");
    // The state's files are about to differ from the disk's.
    this.state = undefined;
    for (const file of applyChange(change, student, state)) {
      const path = join(this.folder, MARKS_FOLDER, file.name);
      await saving(path, () => writeFileAtomic(path, formatMarksFile(file)));
      this.options.onChange();
    }
  }

  private async refresh(): Promise<ClassState> {
    const { folder } = this;
    const { marker, config, onChange } = this.options;
    const recordStamp = stampOf([join(folder, RECORD_FILE)]);
    const courseStamp = stampOf([this.record?.value.courseFile]);
    if (this.record?.stamp !== recordStamp + courseStamp) {
      const value = await readLatestRecord(folder, config);
      this.record = { value, stamp: recordStamp + stampOf([value.courseFile]) };
      this.state = undefined;
    }
    const stamp = stampOf(listMarksFolder(folder).map((name) => join(folder, MARKS_FOLDER, name)));
    if (this.state?.stamp !== stamp) {
      this.state = { value: await loadClassState(folder, this.record.value, marker), stamp };
    }
    const inputs = stamp + stampOf([this.record.value.courseFile]);
    if (inputs !== this.inputs) onChange();
    this.inputs = inputs;
    return this.state.value;
  }
}

/** Differs whenever one of the files has been written. */
function stampOf(paths: (string | undefined)[]): string {
  return JSON.stringify(
    paths.map((path) => {
      const found = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
      return [path, found?.ino, found?.size, found?.mtimeMs];
    }),
  );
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
