// Commands that look at the disk's bytes. They run none of the student's code.
import { flatLayout } from "../../../../../tests/part-one/flat/flat-layout.js";
import { entryProblems } from "../../../../../tests/part-one/flat/read-entries.js";
import { countOf } from "../../../../../engine/judge/show.js";
import { TestDisk } from "../../../../../engine/judge/test-disk.js";
import { ENTRY_SIZE } from "../../../../../skeleton/base/index.js";
import { nameOf, rawEntries, type DiskImage } from "../disk/disk-image.js";
import { hexDump } from "../disk/printable.js";
import { KitError } from "../kit-error.js";
import type { Commands } from "./command.js";
import type { ShellState } from "./shell-state.js";
import { asNumber, wantsAll } from "./words.js";

const MOST_ENTRIES = 20;
const USUAL_DUMP_LENGTH = 256;
const OFFSET_WIDTH = 8;

export const INSPECTIONS: Commands = {
  dir: { usage: "[all]", summary: "show the raw entries in use, or the free ones too", run: dir },
  hexdump: { usage: "[offset] [length]", summary: "show bytes; also: hexdump entry 2, hexdump block 0", run: hexdump },
  check: { usage: "[all]", summary: "name everything that is inconsistent on the disk", run: check },
};

function dir({ image }: ShellState, all?: string): string[] {
  const entries = rawEntries(image);
  const used = entries.filter(({ isFree }) => !isFree);
  const row = (index: unknown, name: string, size: unknown, start: unknown, block: string): string =>
    `${String(index).padStart(5)}  ${name.padEnd(16)}  ${String(size).padStart(10)}  ${String(start).padStart(10)}  ${block}`;
  const shown = wantsAll(all) ? entries : used.slice(0, MOST_ENTRIES);
  const rows = shown.map((entry) =>
    row(entry.index, nameOf(entry), entry.size, entry.start, entry.isFree ? "(free)" : String(entry.block ?? "none")),
  );
  return [
    ...(rows.length > 0 ? [row("entry", "name", "size", "start", "block"), ...rows] : []),
    `${used.length} of ${entries.length} entries in use${shown.length < used.length ? "; dir all shows the rest" : ""}`,
  ];
}

function hexdump({ image }: ShellState, from = "0", amount?: string): string[] {
  return hexDump(image.bytes, ...rangeOf(image, from, amount), OFFSET_WIDTH);
}

function rangeOf(image: DiskImage, from: string, amount?: string): [offset: number, length: number] {
  const { entryCount, blocksStart, blockSize, bytes } = image;
  if (from === "entry") return [ENTRY_SIZE * below(entryCount, "entry", amount), ENTRY_SIZE];
  if (from === "block") return [blocksStart + blockSize * below(entryCount, "block", amount), blockSize];
  return [below(bytes.length, "offset", from), amount ? below(bytes.length + 1, "length", amount) : USUAL_DUMP_LENGTH];
}

function below(limit: number, what: string, word = "NaN"): number {
  const value = asNumber(word);
  if (Number.isInteger(value) && value >= 0 && value < limit) return value;
  throw new KitError(`The ${what} must be a whole number from 0 to ${limit - 1}.`);
}

/** An extension's format is known only to its tests, which say what they find in their own words. */
function check(shell: ShellState, all?: string): string[] {
  const showsAll = wantsAll(all);
  const { files, problem } = shell.survey();
  if (files !== undefined) {
    const { holds = countOf(files.size, "file"), damage = [] } = shell.part.view?.check?.(files) ?? {};
    if (damage.length === 0) return [`The disk is consistent, and holds ${holds}.`];
    const shown = showsAll ? damage : damage.slice(0, MOST_ENTRIES);
    return [
      ...shown,
      `The disk is damaged, and holds ${holds}${shown.length < damage.length ? "; check all shows the rest" : "."}`,
    ];
  }
  if (shell.layout !== flatLayout) return `The disk is inconsistent: ${problem}`.split("\n");

  const { image } = shell;
  const broken = [...entryProblems(TestDisk.over(image.bytes, image))].sort(([a], [b]) => a - b);
  const shown = showsAll ? broken : broken.slice(0, MOST_ENTRIES);
  return [
    ...shown.flatMap(([index, problems]) => [`entry ${index}:`, ...problems.map((text) => `  ${text}`)]),
    `${broken.length} of ${image.entryCount} entries break the format${shown.length < broken.length ? "; check all shows the rest" : "."}`,
  ];
}
