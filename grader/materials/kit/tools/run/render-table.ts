import { formatSize } from "../../../../../engine/disk-size.js";
import { SUMMARIES } from "../../../../../engine/judge/case-failure.js";
import { paint } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { pointsOf, type Failure, type Standing } from "./standings.js";

const SCREEN_WIDTH = 80;

/** A row for each test: how many cases passed at each disk size, and the points. */
export function renderTable(standings: Standing[], options: { colour: boolean; showsPoints: boolean }): string[] {
  const { red, green, yellow, dim } = paint(options.colour);
  const sizes = [...new Set(standings.flatMap(({ records }) => records.map(({ size }) => size)))].sort((a, b) => a - b);
  const ifShown = (cell: string): string[] => (options.showsPoints ? [cell] : []);
  const headings = ["", ...sizes.map((size) => formatSize(size).replace(" bytes", " B")), ...ifShown("points")];
  const rows = standings.map((standing) => [
    plainText(standing.name),
    ...sizes.map((size) => passesAt(size, standing)),
    ...ifShown(pointsCell(standing)),
  ]);
  const widths = headings.map((_, column) => Math.max(...[headings, ...rows].map((row) => row[column]?.length ?? 0)));
  const align = (row: string[] = []): string =>
    row.map((cell, column) => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0)).join("  ");

  const lines = standings.map(({ failures }, index) => {
    const isUnchecked = failures.every(({ state }) => state === "not-checked");
    const mark = failures.length === 0 ? green("✓") : isUnchecked ? yellow("–") : red("✗");
    const [cells, remark] = [align(rows[index]), remarkOn(failures)];
    const hasRoom = `✓ ${cells}  ${remark}`.length <= SCREEN_WIDTH;
    return `${mark} ${remark && hasRoom ? `${cells}  ${dim(remark)}` : cells.trimEnd()}`;
  });
  return [dim(`  ${align(headings)}`), ...lines];
}

/** The operation that kept a case from being checked. */
export function neededBy({ summary }: Failure): string | undefined {
  return /^it needs ([^,]+),/.exec(summary)?.[1];
}

function passesAt(size: number, { records }: Standing): string {
  const atSize = records.filter((record) => record.size === size);
  return atSize.length === 0 ? "" : `${atSize.filter(({ verdict }) => !verdict).length}/${atSize.length}`;
}

function pointsCell(standing: Standing): string {
  const { score, maxScore } = pointsOf([standing]);
  return standing.tally ? `${score}/${maxScore}` : "yours";
}

function remarkOn(failures: Failure[]): string {
  if (failures.length === 0) return "";
  if (failures.every(({ summary }) => summary === SUMMARIES["not-implemented"])) return "not implemented";
  const needs = failures.map(neededBy);
  if (needs.every(Boolean)) return plainText(`needs ${needs[0]}`);
  return failures.some(({ summary }) => summary === SUMMARIES.timeout) ? "timed out" : "";
}
