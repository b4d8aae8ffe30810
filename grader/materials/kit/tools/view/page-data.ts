// What the page is given. page/page.js only draws it.
import type { Evidence } from "../../../../../engine/report/evidence.js";
import type { Panel, PanelRow } from "../../../../../engine/view.js";

/** The rows that a step added or changed, by key. A row that went away is null. */
export type Delta<Row> = Record<string, Row | null>;

export interface EntryRow {
  name: string;
  size: number;
  start: number;
  block?: number;
  problems?: string[];
}

export interface FileRow {
  size: number;
  preview: string;
  attributes?: string;
}

export interface BlockRow {
  /** The files that have it, or what else does. */
  owners: string[];
}

export interface DescriptorRow {
  fd: number;
  variable?: string;
  file: string;
  position: number;
}

export interface ChangedLine {
  label: string;
  offset: number;
  before: number[];
  after: number[];
}

/** How one step changed one disk. */
export interface DiskDelta {
  entries: Delta<EntryRow>;
  files: Delta<FileRow>;
  blocks: Delta<BlockRow>;
  /** The first way in which the disk breaks its format now. */
  problem?: string;
  changedBytes: number;
  changedBlocks: number[];
  lines: ChangedLine[];
  linesLeftOut: number;
}

/** One of an extension's panels, cut down to the rows that matter most. */
export interface ShownPanel extends Panel {
  name: string;
  title: string;
  rows: (PanelRow & { isChanged: boolean })[];
  rowsLeftOut: number;
}

/** Where a file or a buffer is not as it should be. Offsets count from its own start. */
export interface WrongBytes {
  place: string;
  count: number;
  first: number;
  last: number;
  /** `found` is the shorter where bytes are missing. */
  lines: { offset: number; expected: number[]; found: number[] }[];
  linesLeftOut: number;
}

/** How a step broke the spec. */
export interface ShownViolation extends Pick<Evidence, "reason" | "location" | "hint"> {
  /** "write breaks rule W4: …". Absent when no rule was broken, as in a student's own test. */
  title?: string;
  wrongBytes?: WrongBytes;
}

export interface Frame extends DiskDelta {
  kind: "disk" | "test" | "scene" | "returned" | "refused" | "crashed";
  title: string;
  result: string;
  /** The result in a word or two, for the list of steps. */
  brief: string;
  note?: string;
  location?: string;
  printed: readonly string[];
  violation?: ShownViolation;
  disk: number;
  /** Given when the disk is new, and all rows start afresh. */
  geometry?: { label: string; blockSize: number; entryCount: number };
  /** As the call checker has them. Absent when the calls go through an extension's driver. */
  descriptors?: DescriptorRow[];
  panels: ShownPanel[];
}

export interface PageData {
  title: string;
  subtitle: string;
  /** The step that the page opens at. */
  violation?: ShownViolation & { frame: number };
  /** What to say when no step did. */
  verdict: string;
  frames: Frame[];
}
