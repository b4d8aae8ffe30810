// Synchronous on purpose: for thousands of small files, a trip through the thread pool costs more than the writing.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cannotWrite } from "../../results/cannot-write.js";
import { isPageNamed } from "./html/render-page.js";

/** Other runs may be writing into the same folder. */
const DRAFT = `.spifs-file-${randomUUID()}`;

/** Replaces one file atomically, unless it already holds `content`. Files that must agree go through `updateFolder`. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const bytes = Buffer.from(content);
  // write-file-atomic would set up signal handlers for every file, which takes longer than all the writing.
  const draft = join(dirname(path), DRAFT);
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.size === bytes.length && readFileSync(path).equals(bytes)) return;
    if (old === undefined) mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, bytes);
    renameSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw cannotWrite(path, error);
  }
}

/** The names of our own pages that are not `current`. Nothing else is among them, not even a renamed copy of a page. */
export function stalePages(folder: string, current: ReadonlySet<string>): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    // Some macOS disks hand names back decomposed.
    const name = entry.name.normalize();
    if (!entry.isFile() || !name.endsWith(".html") || current.has(name)) return [];
    return isPageNamed(readFileSync(join(folder, entry.name), "utf8"), name) ? entry.name : [];
  });
}
