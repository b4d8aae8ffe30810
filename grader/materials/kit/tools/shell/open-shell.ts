import { DEFAULT_SIZES } from "../../../../../engine/disk-size.js";
import { flatLayout } from "../../../../../tests/part-one/flat/flat-layout.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { BASE_PART } from "../../../../../tests/part-one/part.js";
import { EXTENSIONS } from "../../../../course/parts/catalog.js";
import { openCode } from "../code/open-code.js";
import { KitError } from "../kit-error.js";
import { loadTests } from "../run/select-cases.js";
import { asDiskSize } from "./disks.js";
import { ShellState, type LikeTests } from "./shell-state.js";

/** Takes `[extension] [size]`. The disk starts out formatted, so any operation can be tried before `format` works. */
export async function openShell(args: readonly string[], files: SourceFiles): Promise<ShellState> {
  let [part, size] = [BASE_PART, Math.min(...DEFAULT_SIZES)];
  for (const word of args) {
    const extension = EXTENSIONS.find(({ name }) => name === word);
    if (extension !== undefined) part = extension;
    else if (/^\d/.test(word)) size = asDiskSize(word);
    else {
      const choices = ["a disk size such as 4MiB", ...EXTENSIONS.map(({ name }) => name)].join(", ");
      throw new KitError(`The shell does not know "${word}". It takes: ${choices}.`);
    }
  }
  const tests = await likeTestsOf(part);
  const code = await openCode(part, files);
  const shell = new ShellState(part, tests, files, code, await code.host());
  try {
    shell.useDisk(size, (disk) => tests.layout.prepare(disk, {}, {}));
    return shell;
  } catch (error) {
    await shell.close();
    throw new KitError(`A disk of this size cannot be formatted: ${(error as Error).message}`);
  }
}

async function likeTestsOf(part: Part): Promise<LikeTests> {
  const tests = part === BASE_PART ? [] : await loadTests(part);
  const first = tests.find(({ name }) => name === Object.keys(part.weights)[0]);
  return { layout: part.layout ?? flatLayout, timeFactor: first?.timeFactor ?? 1 };
}
