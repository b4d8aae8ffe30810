import { mkdir, readFile, stat, writeFile } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { UserError } from "./user-error.js";

/** The bytes of a small file that the user named with `flag`, or a UserError that says why it cannot be read. */
export async function readUserFile(
  path: string,
  { what, flag, maxMiB }: { what: string; flag: string; maxMiB: number },
): Promise<Uint8Array> {
  const refuse = (cause: string): never => {
    throw new UserError(`The ${what} ${path} ${cause}. Check the path given to ${flag}.`);
  };
  const explain = ({ code }: NodeJS.ErrnoException): never =>
    refuse(code === "ENOENT" ? "does not exist" : `cannot be read (${code})`);

  const found = await stat(path).catch(explain);
  if (!found.isFile()) refuse("is not a file");
  if (found.size > maxMiB * 2 ** 20) refuse(`is larger than the limit of ${maxMiB} MiB`);
  return readFile(path).catch(explain);
}

/** Writes `files`, by their relative paths, into a folder that the user named with --out. */
export async function writeFiles(folder: string, files: Readonly<Record<string, string | Uint8Array>>): Promise<void> {
  for (const [name, data] of Object.entries(files)) {
    const path = join(folder, name);
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, data);
    } catch (error) {
      throw new UserError(`${path} cannot be written (${(error as NodeJS.ErrnoException).code}). Give another --out.`);
    }
  }
}

/** A path as a person would type it: relative when it lies in the current folder. */
export function shownPath(path: string): string {
  const fromHere = relative(process.cwd(), path);
  return fromHere.startsWith("..") || isAbsolute(fromHere) ? resolve(path) : fromHere || ".";
}

/** The text of a JSON file that a person may read. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
