// Synchronous on purpose: it is faster for thousands of small files, and no signal's handler can run in mid-swap.
import fs from "node:fs";
import { dirname, join } from "node:path";
import { cannotWrite } from "./cannot-write.js";

/** One name will do, as a run holds the lock on its folder. What a killed run left behind is then cleared. */
const DRAFTS = ".spifs-drafts";

interface Step {
  path: string;
  /** The new content. Without one, the file is removed. */
  draft?: string;
  /** The old content. Without one, the file is new. */
  backup?: string;
}

/** Changes to the files of a folder, named by their paths within it. None takes effect until all are ready. */
export interface FolderUpdate {
  readonly folder: string;
  /** A file that already holds `content` is left alone. */
  write(name: string, content: string | Uint8Array): void;
  remove(name: string): void;
  /** What the file will hold, or undefined if it cannot be read. */
  read(name: string): Buffer | undefined;
}

/**
 * Makes all of the changes that `prepare` asks for, in that order, or none of them. Everything is written aside first,
 * so a full disk stops it before anything changed. If a file then cannot be replaced, those before it are put back.
 */
export async function updateFolder<Result>(
  folder: string,
  prepare: (update: FolderUpdate) => Result | Promise<Result>,
): Promise<Result> {
  const drafts = join(folder, DRAFTS);
  const steps = new Map<string, Step>();
  const clear = (): void => fs.rmSync(drafts, { recursive: true, force: true });
  let count = 0;

  function stage(name: string, bytes?: Uint8Array): void {
    const step: Step = { path: join(folder, name) };
    naming(step.path, () => {
      if (count === 0) fs.mkdirSync(drafts, { recursive: true });
      const draft = join(drafts, String(++count));
      if (bytes) fs.writeFileSync((step.draft = draft), bytes);
      if (fs.existsSync(step.path)) keepCopy(step.path, (step.backup = `${draft}.old`));
    });
    if (step.draft ?? step.backup) steps.set(name, step);
  }

  function read(name: string): Buffer | undefined {
    const path = steps.has(name) ? steps.get(name)?.draft : join(folder, name);
    try {
      return path !== undefined && fs.existsSync(path) ? fs.readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  }

  naming(drafts, clear);
  try {
    const result = await prepare({
      folder,
      read,
      remove: (name) => stage(name),
      write(name, content) {
        const bytes = typeof content === "string" ? Buffer.from(content) : content;
        if (!read(name)?.equals(bytes)) stage(name, bytes);
      },
    });
    swap([...steps.values()]);
    return result;
  } finally {
    try {
      clear();
    } catch {
      // The next run clears them, and what matters now is how the update itself ended.
    }
  }
}

function swap(steps: Step[]): void {
  const madeFolders: string[] = [];
  for (const [index, { path, draft, backup }] of steps.entries()) {
    try {
      const made = backup ? undefined : fs.mkdirSync(dirname(path), { recursive: true });
      if (made) madeFolders.push(made);
      if (draft) fs.renameSync(draft, path);
      else fs.unlinkSync(path);
    } catch (error) {
      if (undo(steps.slice(0, index), madeFolders)) throw cannotWrite(path, error);
      throw cannotWrite(path, error, "Until then, some of the folder's files are new and some are old.");
    }
  }
}

function undo(steps: Step[], madeFolders: string[]): boolean {
  try {
    for (const { path, backup } of steps.reverse()) {
      if (backup) fs.renameSync(backup, path);
      else fs.unlinkSync(path);
    }
    for (const folder of madeFolders) fs.rmSync(folder, { recursive: true, force: true });
    return true;
  } catch {
    return false;
  }
}

/** A link costs no space or time, but not every disk has them. */
function keepCopy(path: string, copy: string): void {
  try {
    fs.linkSync(path, copy);
  } catch {
    fs.writeFileSync(copy, fs.readFileSync(path));
  }
}

function naming(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
