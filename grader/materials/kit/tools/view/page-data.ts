// What the page is given. page/page.js only draws it.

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
  /** The names in the entries that point here. It is empty for a block that an extension's format uses otherwise. */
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

/** How a step broke the spec. */
export interface Breach {
  reason: string;
  hint?: string;
  location?: string;
}

export interface Frame extends DiskDelta {
  kind: "disk" | "test" | "returned" | "refused" | "crashed";
  title: string;
  result: string;
  /** The result in a word or two, for the list of steps. */
  brief: string;
  note?: string;
  location?: string;
  printed: readonly string[];
  /** Given in a shell run, where each call is judged by itself. */
  breach?: Breach;
  disk: number;
  /** Given when the disk is new, and all rows start afresh. */
  geometry?: { label: string; blockSize: number; entryCount: number };
  /** Absent when the calls go through an extension's driver, where they cannot be followed. */
  descriptors?: DescriptorRow[];
}

export interface PageData {
  title: string;
  subtitle: string;
  /** The first step that broke the spec. */
  breach?: Breach & { frame: number };
  /** What to say when no step did. */
  verdict: string;
  frames: Frame[];
}
