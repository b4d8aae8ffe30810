import type { Value } from "../../../engine/host/protocol.js";
import { countOf, hex } from "../../../engine/judge/show.js";
import type { Step } from "../../../engine/judge/step.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, UsageError, type Moment, type Panel, type PanelRow, type View } from "../../../engine/view.js";
import { JOURNAL_SIZE, replacesLastCall, type WriteLog } from "./host/write-log.js";
import { journalStart, placeOf } from "./journal-layout.js";
import { WRITES } from "./machine-side.js";
import { PROGRESS, type Progress } from "./scenes.js";

const BYTES_IN_A_ROW = 8;

export const VIEW: View = {
  methodBehind: { cutPower: "recover" },
  commands: {
    cutPower: {
      usage: "<write> <byte>",
      summary: "cut the last call that wrote, after that many bytes of that write",
      types: [wholeNumber("write", 1), wholeNumber("byte", 0)],
      check: requireCut,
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

/** The call that a power cut would take back. It has no log if it threw. */
function lastCall(calls: readonly Step[]): { step: Step; name: string; log?: WriteLog } | undefined {
  // The quiet calls named recover are the tests' own trials.
  const step = calls.findLast(
    (call) => !call.quiet && replacesLastCall(call.operation, WRITES.get(call) ?? { writes: [] }),
  );
  return step && { step, name: step.operation === "cutPower" ? "recover" : step.operation, log: WRITES.get(step) };
}

function requireCut({ calls }: Moment, ...args: Value[]): void {
  const [write, byte] = args as [number, number];
  const { name, log } = lastCall(calls) ?? {};
  const between = "Type recover to cut the power between calls.";
  if (name === "format") throw new UsageError(`format is never cut. ${between}`);
  if (!log?.writes.length) throw new UsageError(`There is no write to cut. ${between}`);
  const { length } = log.writes[write - 1] ?? {};
  if (length === undefined)
    throw new UsageError(`${name} made only ${countOf(log.writes.length, "write")}. ${between}`);
  if (byte > length) throw new UsageError(`Write ${write} of ${name} has only ${countOf(length, "byte")}.`);
}

function drawWrites({ disk, calls, scene }: Moment): Panel | undefined {
  const [last, progress] = [lastCall(calls), scene && PROGRESS.get(scene)];
  const [name, log] = progress ? [progress.operation, progress.log] : [last?.name, last?.log];
  if (disk === undefined || log === undefined) return undefined;
  const columns = ["write", "offset", "bytes", "to", ...(progress ? ["landed"] : [])];
  if (name === "format") return { remark: "format is never cut, so its writes are not kept", columns, rows: [] };
  const rows = log.writes.map(({ offset, length }, index) => ({
    cells: [index + 1, offset, length, placeOf(disk, offset), ...(progress ? [landed(progress, index + 1)] : [])],
  }));
  const writes = countOf(rows.length, "write");
  if (progress) return { remark: `the ${writes} of ${name}`, columns, rows };
  const cut = last?.step.operation === "cutPower" ? `${last.step.note}\nthen ` : "";
  return { remark: `${cut}${name} made ${writes}`, columns, rows };
}

function landed({ made, byte }: Progress, write: number): string {
  if (write > made) return "";
  return write < made || byte === Infinity ? "all" : `torn after ${byte}`;
}

function drawJournal(disk: TestDisk): Panel {
  const rows: PanelRow[] = [];
  for (let offset = journalStart(disk); offset < disk.size; offset += BYTES_IN_A_ROW) {
    const bytes = disk.read(offset, BYTES_IN_A_ROW);
    const text = String.fromCharCode(...bytes).replace(/[^ -~]/g, ".");
    if (bytes.some((byte) => byte !== 0)) rows.push({ cells: [offset, hex(bytes), text] });
  }
  const remark = `${JOURNAL_SIZE} bytes from ${journalStart(disk)} on${rows.length === 0 ? ", all zeros" : ""}`;
  return { remark, columns: ["offset", "bytes", "text"], rows };
}
