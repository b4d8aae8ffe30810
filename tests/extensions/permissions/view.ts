import { readEntries } from "../../part-one/flat/read-entries.js";
import { countOf } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, UsageError, type Panel, type View } from "../../../engine/view.js";
import { ENTRY_SIZE } from "../../../skeleton/base/index.js";
import { APPEND_ONLY, FLAGS_OFFSET, HIDDEN, LETTERS, READ_ONLY } from "./flags-layout.js";

const FLAGS = new Map([
  ["hidden", HIDDEN],
  ["read-only", READ_ONLY],
  ["append-only", APPEND_ONLY],
]);

export const VIEW: View = {
  commands: {
    getFlags: { usage: "<name>", summary: "show what your getFlags returns" },
    setFlags: {
      usage: "<name> <flags>",
      summary: "set flags: a number, none, or names such as hidden,read-only",
      types: ["text", asFlags],
    },
    listAll: { usage: "", summary: "show what your listAll returns", isListing: true },
  },
  panels: { flags: { title: "Flags", summary: "show each file's flags, by name", draw: ofDisk(drawFlags) } },
};

/** Any number is let through, NaN too: refusing those is the file system's job. */
function asFlags(word: string): number {
  if (word === "NaN" || !Number.isNaN(Number(word))) return Number(word);
  if (word === "none") return 0;
  return word.split(",").reduce((flags, name) => {
    const flag = FLAGS.get(name);
    if (flag !== undefined) return flags | flag;
    throw new UsageError(`"${name}" is no flag. Give a number, none, or some of ${[...FLAGS.keys()].join(",")}.`);
  }, 0);
}

function drawFlags(disk: TestDisk): Panel {
  const rows = readEntries(disk).map(({ index, name }) => {
    const [byte = 0] = disk.read(index * ENTRY_SIZE + FLAGS_OFFSET, 1);
    const names = [...FLAGS].filter(([, flag]) => byte & flag).map(([flagName]) => flagName);
    const problem = byte < LETTERS.length ? undefined : `flags go from 0 to ${LETTERS.length - 1}`;
    return { cells: [name, byte, names.join(", ") || "none"], problem };
  });
  return { remark: countOf(rows.length, "file"), columns: ["file", "byte", "flags"], rows };
}
