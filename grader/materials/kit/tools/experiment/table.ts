import { formatSize } from "../../../../../engine/disk-size.js";
import { DISK_SIZE, FILE_COUNT, LARGEST_FILE, ROUNDS, SMALLEST_FILE, type Measurement } from "./measure.js";

export const METHOD = [
  `${FILE_COUNT} files of ${SMALLEST_FILE} to ${LARGEST_FILE} bytes, most of them small, go onto a disk of ${formatSize(DISK_SIZE)} and out again.`,
  `Times are medians for one stored file over ${ROUNDS} rounds, and include the host's share of the work.`,
];

const COLUMNS: Record<string, (row: Measurement) => number> = {
  "block size": (row) => row.blockSize,
  blocks: (row) => row.blocks,
  stored: (row) => row.stored,
  "too big": (row) => row.tooBig,
  "no room": (row) => row.noRoom,
  "wasted bytes": (row) => row.wastedBytes,
  "wasted %": (row) => row.wastedPercent,
  "import µs": (row) => row.importMicroseconds,
  "export µs": (row) => row.exportMicroseconds,
};

/** The headings, then a row of text for each block size. */
export function cellsOf(rows: readonly Measurement[]): string[][] {
  return [Object.keys(COLUMNS), ...rows.map((row) => Object.values(COLUMNS).map((cell) => formatFigure(cell(row))))];
}

export function renderTable(rows: readonly Measurement[]): string {
  const cells = cellsOf(rows);
  const width = (column: number): number => Math.max(...cells.map((line) => line[column]?.length ?? 0));
  return cells.map((line) => line.map((cell, column) => cell.padStart(width(column))).join("  ")).join("\n");
}

export function formatFigure(value: number): string {
  return Number.isNaN(value) ? "–" : Math.round(value).toLocaleString("en-US");
}
