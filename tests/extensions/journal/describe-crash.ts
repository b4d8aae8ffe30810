// How a power cut, and what was found after it, are written in a failure.
import type { Call } from "../../../engine/judge/checker/model.js";
import { sameBytes } from "../../../engine/judge/data.js";
import type { StoredFiles } from "../../../engine/judge/layout.js";
import { countOf, hex, show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { isWhole, type Cut, type Trial } from "./crash-trials.js";
import type { Change } from "./host/write-log.js";
import { placeOf, type Found } from "./journal-layout.js";

const BYTES_SHOWN = 12;
const MOST_FILES_SHOWN = 3;

/** The write that was cut, from 1, and how many of its bytes had landed. */
export function positionOf({ log, landed }: Cut): [write: number, byte: number] {
  if (landed === 0) return [1, 0];
  const { write, offset } = log.changes[landed - 1] as Change;
  return [write + 1, offset - (log.writes[write]?.offset ?? 0) + 1];
}

/** "in write 3 of 5, after 2 of its 16 bytes (to entry 0)". */
export function describeWrite(disk: TestDisk, { writes }: Cut["log"], write: number, byte: number): string {
  const { offset = 0, length = 0 } = writes[write - 1] ?? {};
  const place = placeOf(disk, offset + Math.max(Math.min(byte, length) - 1, 0));
  const bytes = byte >= length ? `its ${countOf(length, "byte")}` : `${byte} of its ${length} bytes`;
  return `in write ${write} of ${writes.length}, after ${bytes} (to ${place})`;
}

export function describeCut(disk: TestDisk, cut: Cut, during: string): string {
  if (isWhole(cut)) return `after ${during} had returned`;
  return `during ${during}, ${describeWrite(disk, cut.log, ...positionOf(cut))}`;
}

export function describeCuts({ disk, operation }: Call, [first, second]: readonly Cut[]): string {
  const story = `the power went ${describeCut(disk, first as Cut, operation)}`;
  return second ? `${story}\nit went again ${describeCut(disk, second, "recover")}` : story;
}

export function describeFound({ before, after }: Call, { log, found, cuts }: Trial, rule: string): string {
  const mustLast = cuts.length > 1 ? "changed the files again" : "did not leave the files as they were";
  const verdict = isWhole(cuts.at(-1) as Cut) ? mustLast : "left the files neither all old nor all new";
  const states: Record<string, StoredFiles> = rule === "J10" ? { new: after } : { old: before, new: after };
  return `recover made ${countOf(log.writes.length, "write")}, and ${verdict}\n${compareStates(states, found)}`;
}

/** A line for each state, with the files in which they differ. */
export function compareStates(states: Record<string, StoredFiles>, found: Found): string {
  const all = [...Object.values(states), ...(typeof found === "string" ? [] : [found])];
  const names = [...new Set(all.toReversed().flatMap((files) => [...files.keys()]))].filter((name) => {
    const [first, ...others] = all.map((files) => files.get(name)?.data);
    return others.some((data) => (data && first ? !sameBytes(data, first) : data !== first));
  });
  const shown = names.slice(0, MOST_FILES_SHOWN);
  const describe = (files: Found): string => {
    if (typeof files === "string") return `a broken disk: ${files}`;
    const held = shown.filter((name) => files.has(name)).map((name) => describeFile(name, files, all));
    return held.join("; ") || (shown.length > 0 ? `no ${shown.map(show).join(" and no ")}` : "the same files");
  };
  return Object.entries({ ...states, found })
    .map(([label, files]) => `  ${label.padEnd(5)}  ${describe(files)}`)
    .join("\n");
}

/** Long data is shown around the byte by which the last state has parted from each of the others. */
function describeFile(name: string, files: StoredFiles, all: readonly StoredFiles[]): string {
  const { data = new Uint8Array() } = files.get(name) ?? {};
  const [last, ...others] = all.toReversed().flatMap((state) => state.get(name)?.data ?? []);
  const parting = Math.max(0, ...others.map((other) => last?.findIndex((byte, at) => byte !== other[at]) ?? 0));
  const from = parting < BYTES_SHOWN ? 0 : parting - BYTES_SHOWN / 2;
  const window = hex(data.subarray(from, from + BYTES_SHOWN)) + (data.length > from + BYTES_SHOWN ? " …" : "");
  const bytes = window === "" ? "" : `${from > 0 ? `, from byte ${from}` : ""}: ${window}`;
  return `${show(name)} of ${countOf(data.length, "byte")}${bytes}`;
}
