import { bytes } from "../../../engine/judge/data.js";
import { hex } from "../../../engine/judge/show.js";
import type { Example } from "../../../handouts/facts.js";
import { FileSystem } from "../../../reference/solution/file-system.js";
import { Disk, ENTRY_SIZE, FsError, SIZE_OFFSET, START_OFFSET } from "../../../skeleton/base/index.js";
import { Wrapper } from "../../../tests/own-tests/wrapper.js";
import { BYTES_IN_A_LINE, hexDump } from "../kit/tools/disk/printable.js";
import { diskFacts } from "./disk-facts.js";

const DISK_SIZE = 16 * 2 ** 10;
const JUNK = 0xee;
const [OTHER, NAME] = ["todo", "notes"];

/** Each call through it adds a step to the example. */
interface Descriptor {
  write(text: string): void;
  read(count: number): void;
  close(): void;
}

/** Runs the handout's worked example, and reports what happened. */
export function runExample(): Example {
  const disk = new Disk(DISK_SIZE);
  disk.bytes.fill(JUNK);
  const { steps, index } = runCalls(disk);
  const { name, size, start } = disk.entry(index);
  const entry = disk.bytes.subarray(index * ENTRY_SIZE, (index + 1) * ENTRY_SIZE);
  const sizeBytes = hex(entry.subarray(SIZE_OFFSET, START_OFFSET));
  const dump = (offset: number, length: number): string => hexDump(disk.bytes, offset, length, 4).join("\n");
  return {
    disk: diskFacts(DISK_SIZE),
    steps,
    directory: [0, 1, 2].map((number) => dump(number * ENTRY_SIZE, ENTRY_SIZE)).join("\n\n"),
    block: dump(start, BYTES_IN_A_LINE),
    file: { name, size, start, sizeBytes, startBytes: hex(entry.subarray(START_OFFSET)) },
  };
}

function runCalls(disk: Disk): { steps: Example["steps"]; index: number } {
  const fs = new Wrapper(new FileSystem(disk));
  const steps: Example["steps"] = [];
  const open = new Map<string, number>();
  const entries = Array.from({ length: disk.entryCount }, (_, index) => disk.entry(index));
  const findFile = (): number => entries.findIndex(({ name }) => name === NAME);

  const step = (call: string, action: () => unknown): void => {
    const result = resultOf(action);
    const positions = [...open].map(([variable, fd]) => `${variable}: ${fs.descriptors.positions.get(fd)}`).join(", ");
    steps.push({ call, result, positions, size: String(entries[findFile()]?.size ?? "") });
  };
  const openAs = (variable: string): Descriptor => {
    let fd = -1;
    step(`${variable} = open("${NAME}")`, () => (open.set(variable, (fd = fs.open(NAME))), fd));
    return {
      write: (text: string) =>
        step(`write(${variable}, text("${text}"), ${text.length})`, () => fs.write(fd, bytes(text), text.length)),
      read: (count: number, buffer = new Uint8Array(count)) =>
        step(
          `read(${variable}, buffer, ${count})`,
          () => `${fs.read(fd, buffer, count)}, and reads “${Buffer.from(buffer).toString()}”`,
        ),
      close: () => step(`close(${variable})`, () => (open.delete(variable), fs.close(fd))),
    };
  };

  step("format()", () => fs.format());
  for (const name of [OTHER, NAME]) step(`create("${name}")`, () => fs.create(name));
  const a = openAs("a");
  a.write("hello");
  const b = openAs("b");
  b.read(2);
  b.read(4);
  b.write("L");
  a.close();
  step(`remove("${NAME}")`, () => fs.remove(NAME));
  b.close();
  return { steps, index: findFile() };
}

function resultOf(action: () => unknown): string {
  try {
    return String(action() ?? "");
  } catch (error) {
    if (error instanceof FsError) return `refused: \`${error.code}\``;
    throw error;
  }
}
