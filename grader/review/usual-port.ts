// A browser keeps unsaved changes under a page's port, so a marker's server comes back on the port that it had.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const DEFAULT_PORT = 4002;
const ENDING = ".port";

/** The port of this marker's last server. A new marker gets the default, or 0 for any if another marker has that. */
export function usualPort(marksFile: string): number {
  try {
    const folder = dirname(marksFile);
    const names = readdirSync(folder).filter((name) => name.endsWith(ENDING));
    const ports = new Map(names.map((name) => [name, Number(readFileSync(join(folder, name), "utf8"))]));
    return ports.get(nameFor(marksFile)) || ([...ports.values()].includes(DEFAULT_PORT) ? 0 : DEFAULT_PORT);
  } catch {
    return DEFAULT_PORT;
  }
}

export function rememberPort(marksFile: string, port: number): void {
  try {
    mkdirSync(dirname(marksFile), { recursive: true });
    writeFileSync(join(dirname(marksFile), nameFor(marksFile)), `${port}\n`);
  } catch {
    // A folder that cannot be written can still be looked at, and the first change will say what is wrong.
  }
}

function nameFor(marksFile: string): string {
  return `.${basename(marksFile)}${ENDING}`;
}
