// A browser keeps unsaved changes under a page's port, so a marker's server comes back on the port that it had.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const DEFAULT_PORT = 4002;
const ENDING = ".port";

/** The port of this marker's last server. */
export function portOf(marksFile: string): number | undefined {
  return readPorts(dirname(marksFile)).get(nameFor(marksFile)) || undefined;
}

/** For a new marker: the default, or 0 for any port if the default is another marker's. */
export function firstPort(marksFile: string): number {
  return [...readPorts(dirname(marksFile)).values()].includes(DEFAULT_PORT) ? 0 : DEFAULT_PORT;
}

export function rememberPort(marksFile: string, port: number): void {
  try {
    mkdirSync(dirname(marksFile), { recursive: true });
    writeFileSync(join(dirname(marksFile), nameFor(marksFile)), `${port}\n`);
  } catch {
    // A folder that cannot be written can still be looked at, and the first change will say what is wrong.
  }
}

function readPorts(folder: string): Map<string, number> {
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith(ENDING));
    return new Map(names.map((name) => [name, Number(readFileSync(join(folder, name), "utf8"))]));
  } catch {
    return new Map();
  }
}

function nameFor(marksFile: string): string {
  return `.${basename(marksFile)}${ENDING}`;
}
