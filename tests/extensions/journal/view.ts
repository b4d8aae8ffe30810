import { countOf, hex } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, UsageError, type Moment, type Panel, type View } from "../../../engine/view.js";
import { JOURNAL_SIZE } from "./host/write-log.js";
import { journalStart, placeOf } from "./journal-layout.js";
import { WRITES } from "./machine-side.js";

const BYTES_IN_A_ROW = 16;

export const VIEW: View = {
  commands: {
    cutPower: {
      usage: "<write> <byte>",
      summary: "cut the last call after that many bytes of that write, then recover",
      types: [wholeNumber("write", 1), wholeNumber("byte", 0)],
      thenShow: "writes",
    },
    recover: { usage: "", summary: "cut the power between calls, then recover", thenShow: "writes" },
  },
  panels: {
    writes: { title: "Writes", summary: "show the last call's writes to the device, in order", draw: drawWrites },
    journal: {
      title: "Journal",
      summary: "show the journal's bytes, without rows of zeros",
      draw: ofDisk(drawJournal),
    },
  },
};

function wholeNumber(what: string, lowest: number): (word: string) => number {
  return (word) => {
    if (/^\d+$/.test(word) && Number(word) >= lowest) return Number(word);
    throw new UsageError(`The ${what} must be a whole number from ${lowest} on. Type writes to see the last call's.`);
  };
}

function drawWrites({ disk, calls }: Moment): Panel | undefined {
  const step = calls.findLast((call) => WRITES.has(call));
  const log = step && WRITES.get(step);
  if (disk === undefined || step === undefined || log === undefined) return undefined;
  const columns = ["write", "offset", "bytes", "to"];
  if (step.operation === "format")
    return { remark: "format is never cut, so its writes are not kept", columns, rows: [] };
  const rows = log.writes.map(({ offset, length }, index) => ({
    cells: [index + 1, offset, length, placeOf(disk, offset)],
  }));
  const writes = countOf(rows.length, "write");
  const remark =
    step.operation === "cutPower" ? `${step.note}\nthen recover made ${writes}` : `${step.operation} made ${writes}`;
  return { remark, columns, rows };
}

function drawJournal(disk: TestDisk): Panel {
  const journal = disk.read(journalStart(disk), JOURNAL_SIZE);
  const rows: Panel["rows"][number][] = [];
  for (let at = 0; at < JOURNAL_SIZE; at += BYTES_IN_A_ROW) {
    const bytes = journal.subarray(at, at + BYTES_IN_A_ROW);
    if (bytes.some((byte) => byte !== 0)) rows.push({ cells: [at, hex(bytes)] });
  }
  const remark = `${JOURNAL_SIZE} bytes from ${journalStart(disk)} on${rows.length === 0 ? ", all zeros" : ""}`;
  return { remark, columns: ["at", "bytes"], rows };
}
