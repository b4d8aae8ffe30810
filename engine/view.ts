// What the kit's shell and viewer know of an extension. It is in the extension's view.ts, and no verdict rests on it.
import type { Value } from "./host/protocol.js";
import type { StoredFiles } from "./judge/layout.js";
import type { Session } from "./judge/session.js";
import type { Scene, Step } from "./judge/step.js";
import type { TestDisk } from "./judge/test-disk.js";

export interface View {
  /** Further commands of the shell, by name. One may take the place of an operation of part one. */
  readonly commands?: Readonly<Record<string, ViewCommand>>;
  /** For a call that is no method of the student's, the method of theirs that it runs. */
  readonly methodBehind?: Readonly<Record<string, string>>;
  /** The viewer shows each of them at every step. In the shell, each is a command of that name. */
  readonly panels?: Readonly<Record<string, PanelSource>>;
  /** Each block in use, with what has it. Without it, a block is the entry's whose start points there. */
  readonly owners?: (disk: TestDisk) => [block: number, owner: string][];
  /** What `check` says of a disk that keeps the format. */
  readonly check?: (files: StoredFiles) => DiskReport;
}

export interface ViewCommand {
  /** What follows the command's name: <needed> and [optional] words. */
  readonly usage: string;
  readonly summary: string;
  /** How each word is read. Without one, it is text. */
  readonly types?: readonly WordType[];
  /** The method returns lines of text, as `list` does. */
  readonly isListing?: boolean;
  /** Throws a UsageError if the command makes no sense as things stand. */
  readonly check?: (moment: Moment, ...args: Value[]) => void;
  /** The name of a panel to show after the call, for a method that returns nothing. */
  readonly thenShow?: string;
  /** Returns the lines to print. Without it, the command calls the student's method of that name. */
  readonly run?: (shell: { disk: TestDisk; session: Session }, ...args: Value[]) => string[];
}

export type WordType = "text" | "number" | "bytes" | ((word: string) => Value);

/** For a command that was typed wrongly. The message says what to type instead. */
export class UsageError extends Error {}

export interface PanelSource {
  readonly title: string;
  /** Its line in the shell's help. */
  readonly summary: string;
  /** Undefined when there is nothing to show. It may fail as a Layout does, on a disk that it can make no sense of. */
  readonly draw: (moment: Moment) => Panel | undefined;
}

/** How things stand after a step. */
export interface Moment {
  /** For reading. Absent in a case that has no disk. */
  readonly disk?: TestDisk;
  /** Every call so far as the host got it, with its outcome. Those to the part's driver are among them. */
  readonly calls: readonly Step[];
  /** Given while the viewer is on its way through the last call. */
  readonly scene?: Scene;
}

/** A table. Give every row: a long one is cut down to the rows that are bad or have just changed. */
export interface Panel {
  readonly remark?: string;
  readonly columns: readonly string[];
  readonly rows: readonly PanelRow[];
}

export interface PanelRow {
  readonly cells: readonly (string | number)[];
  /** What is wrong with it, if anything. */
  readonly problem?: string;
}

export interface DiskReport {
  /** Such as "2 files and 1 directory". Without it, the files are counted. */
  readonly holds?: string;
  /** A line for each thing that is wrong although the format allows it. */
  readonly damage?: readonly string[];
}

/** For a panel that shows only what is on the disk. */
export function ofDisk(draw: (disk: TestDisk) => Panel): PanelSource["draw"] {
  return ({ disk }) => disk && draw(disk);
}
