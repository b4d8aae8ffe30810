import { failureOf } from "../../../engine/judge/case-failure.js";
import { readEntries } from "../../part-one/flat/read-entries.js";
import type { Session } from "../../../engine/judge/session.js";
import { countOf, show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, UsageError, type Moment, type Panel, type View } from "../../../engine/view.js";
import { driveQuietly, putOnHost } from "./host-side.js";
import { SCRATCH } from "./host/scratch-path.js";

export const VIEW: View = {
  commands: {
    importFile: { usage: "<hostPath> <name>", summary: `copy a file from ${SCRATCH} onto the disk` },
    exportFile: { usage: "<name> <hostPath>", summary: `copy a file from the disk to ${SCRATCH}` },
    usage: { usage: "", summary: "show what your usage returns" },
    put: {
      usage: "<hostPath> [data]",
      summary: "make a file on the host, or a folder if the path ends in /",
      types: ["text", "bytes"],
      run: ({ session }, path, data = new Uint8Array()) => put(session, path as string, data as Uint8Array),
    },
  },
  panels: {
    host: { title: "Host", summary: `show what ${SCRATCH} holds`, draw: drawHost },
    space: { title: "Space", summary: "show how much of its block each file wastes", draw: ofDisk(drawSpace) },
  },
};

function put(session: Session, path: string, data: Uint8Array): string[] {
  if (failureOf(() => putOnHost(session, { [path]: data }))) {
    session.steps.pop();
    throw new UsageError(`${show(path)} cannot be made. Give a new name in ${SCRATCH}, or in a folder there.`);
  }
  driveQuietly(session, "inspectHost");
  return [];
}

/** The host as it was when it was last looked at, which is after every transfer. */
function drawHost({ calls }: Moment): Panel | undefined {
  const { outcome } = calls.findLast(({ operation }) => operation === "inspectHost") ?? {};
  if (outcome?.kind !== "returned") return undefined;
  const { openCount, files } = outcome.value as { openCount: number; files: [string, Uint8Array][] };
  const rows = files.map(([path, data]) => ({
    cells: path.endsWith("/") ? [path, "", "a folder"] : [path, data.length, show(data)],
  }));
  const remark =
    openCount > 0 ? `${countOf(openCount, "descriptor")} left open` : `${countOf(rows.length, "name")} in ${SCRATCH}`;
  return { remark, columns: ["path", "size", "data"], rows };
}

function drawSpace(disk: TestDisk): Panel {
  const entries = readEntries(disk);
  const rows = entries.map(({ name, size }) => ({ cells: [name, size, disk.blockSize - size] }));
  const remark = `${countOf(disk.entryCount - entries.length, "block")} of ${disk.blockSize} bytes free`;
  return { remark, columns: ["file", "data", "wasted"], rows };
}
