import type { Step } from "../../../../../engine/judge/step.js";
import type { DescriptorRow } from "./page-data.js";

/** The descriptors that the calls so far should have left open. The student's own table is theirs, and is not read. */
export function descriptorsAfter(rows: readonly DescriptorRow[], step: Step): DescriptorRow[] {
  if (step.outcome?.kind !== "returned") return [...rows];
  const { value } = step.outcome;
  const [first, second] = step.args;
  switch (step.operation) {
    case "format":
      return [];
    case "open":
      if (typeof value !== "number") return [...rows];
      return [...rows, { fd: value, variable: step.result, file: String(first), position: 0 }];
    case "close":
      return rows.filter(({ fd }) => fd !== first);
    case "rename":
      return rows.map((row) =>
        `${row.file}/`.startsWith(`${String(first)}/`)
          ? { ...row, file: String(second) + row.file.slice(String(first).length) }
          : row,
      );
    case "read":
    case "write":
      return rows.map((row) => (row.fd === first ? { ...row, position: row.position + Number(step.args[2]) } : row));
  }
  return [...rows];
}
