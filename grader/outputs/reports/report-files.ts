// Synchronous on purpose: for thousands of small files, a trip through the thread pool costs more than the writing.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cannotWrite } from "../../results/cannot-write.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { isPageNamed } from "./html/render-page.js";

/** One name will do, as a run holds the lock on its folder. What a killed run left behind is then reused. */
const DRAFT = ".spifs-draft";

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

/** Removes our own pages that are not `current`. Anything else stays, even a renamed copy of a page. */
export function removeStalePages(update: FolderUpdate, subfolder: string, current: ReadonlySet<string>): void {
  const folder = join(update.folder, subfolder);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    // Some macOS disks hand names back decomposed.
    const name = entry.name.normalize();
    if (!entry.isFile() || !name.endsWith(".html") || current.has(name)) continue;
    const path = join(subfolder, entry.name);
    if (isPageNamed(update.read(path)?.toString() ?? "", name)) update.remove(path);
  }
}
