// Commands that change which disk, or which code, the shell works with.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { formatSize, parseSize } from "../../../../../engine/disk-size.js";
import { LARGEST_USUAL_DISK } from "../../../../../engine/judge/plan.js";
import { BLOCK_SIZE, ENTRY_SIZE } from "../../../../../skeleton/base/index.js";
import { KitError } from "../kit-error.js";
import type { Commands } from "./command.js";
import type { ShellState } from "./shell-state.js";

const SMALLEST_DISK = ENTRY_SIZE + BLOCK_SIZE;

export const DISK_COMMANDS: Commands = {
  save: {
    usage: "<file.img>",
    summary: "write the disk's raw bytes to a file",
    run({ image }, word) {
      // Anything else could be the student's source.
      if (!/\.img"?$/i.test(word)) throw new KitError("An image's name must end in .img.");
      onFile(word, (path) => writeFileSync(path, image.bytes));
      return [`Saved ${formatSize(image.bytes.length)}.`];
    },
  },
  load: {
    usage: "<file.img>",
    summary: "go on with the disk in a file",
    run(shell, word) {
      const bytes = onFile(word, (path) => (requireDiskSize(statSync(path).size), readFileSync(path)));
      shell.useDisk(bytes.length, (disk) => disk.write(0, bytes));
      return [`Loaded ${describeDisk(shell)}.`];
    },
  },
  new: {
    usage: "[size]",
    summary: "go on with a disk that was never formatted",
    run(shell, size?: string) {
      shell.useDisk(size === undefined ? shell.image.bytes.length : asDiskSize(size));
      return [`This is ${describeDisk(shell)}, with arbitrary bytes. Now format it.`];
    },
  },
  reload: {
    usage: "",
    summary: "build your code again, and remount the same disk",
    async run(shell) {
      await shell.reload();
      return ["Built your code again. The disk is the same, and no descriptor is open."];
    },
  },
};

export function describeDisk({ image }: ShellState): string {
  return `a disk of ${formatSize(image.bytes.length)} (${image.entryCount} entries)`;
}

export function asDiskSize(word: string): number {
  const size = parseSize(word);
  if (size === undefined) throw new KitError(`${word} is not a size such as 16KiB, 100000 or 4MiB.`);
  return requireDiskSize(size);
}

function requireDiskSize(size: number): number {
  if (size >= SMALLEST_DISK && size <= LARGEST_USUAL_DISK) return size;
  const range = `${formatSize(SMALLEST_DISK)} to ${formatSize(LARGEST_USUAL_DISK)}`;
  throw new KitError(`The shell takes disks of ${range}, but this one has ${formatSize(size)}.`);
}

/** Backslashes stand for themselves in a path. It starts from where npm was run, not from the top of the kit. */
function onFile<Result>(word: string, action: (path: string) => Result): Result {
  const path = resolve(process.env.INIT_CWD ?? ".", word.replace(/^"(.*)"$/, "$1"));
  try {
    return action(path);
  } catch (error) {
    if (error instanceof KitError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    throw new KitError(`${path} cannot be used: ${code === "ENOENT" ? "there is no such file or folder" : code}.`);
  }
}
