import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { KitError } from "./kit-error.js";

/** Writes a file that one of the kit's commands makes. */
export function writeOutput(path: string, data: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, data);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new KitError(`${path} cannot be written (${code}). Is it open elsewhere, or is its folder read-only?`);
  }
}
