// Changes a folder in one step, with no lock that could go stale. It needs only mkdir, rename and delete.
//
// A run makes a folder of drafts, deletes every other run's, and only then reads. Each of its changes is a rename into
// or out of its own drafts. So once another run has begun, nothing that this one does can take effect, however long it
// was paused, and it starts again from what the other left.
//
// Synchronous on purpose: it is faster for thousands of small files, and no signal's handler can run in mid-swap.
import fs from "node:fs";
import { dirname, join } from "node:path";
import { cannotWrite, codeOf } from "./cannot-write.js";
import { clearDrafts, takeTurn } from "./take-turn.js";

const WINDOWS_RETRIES = 20;

/** Changes to the files of a folder, named by their paths within it. None takes effect until all are ready. */
export interface FolderUpdate {
  readonly folder: string;
  /** An earlier try made its commit, and was overtaken before all of its outputs were in place. */
  readonly isCommitted: boolean;
  /** A new file that must be safe before anything else is touched, such as a copy of what is about to be replaced. */
  keep(name: string, content: string | Uint8Array): void;
  /** The one file whose replacement is the change. */
  commit(name: string, content: string | Uint8Array): void;
  /** An output, which can be made again from the committed file. One that already holds `content` is left alone. */
  write(name: string, content: string | Uint8Array): void;
  remove(name: string): void;
  /** What an output will hold, or undefined if it cannot be read. */
  read(name: string): Buffer | undefined;
}

/** Makes the changes that `prepare` asks for. If another run overtakes this one, `prepare` is called again. */
export async function updateFolder<Result>(
  folder: string,
  prepare: (update: FolderUpdate) => Result | Promise<Result>,
): Promise<Result> {
  let committed: { result: Result } | undefined;
  for (let tries = 1; ; tries++) {
    const update = new Drafts(folder, await takeTurn(folder, tries), committed !== undefined);
    try {
      const result = await prepare(update);
      update.swap(() => (committed ??= { result }));
      return committed ? committed.result : result;
    } catch (error) {
      if (!(error instanceof Overtaken) && fs.existsSync(update.drafts)) throw error;
    } finally {
      clearDrafts(update.drafts);
    }
  }
}

class Overtaken extends Error {}

/** Where a file belongs, and its name among the drafts. */
interface DraftedFile {
  path: string;
  draft: string;
}

class Drafts implements FolderUpdate {
  readonly #kept: DraftedFile[] = [];
  /** Without a draft, the output is removed. */
  readonly #outputs = new Map<string, DraftedFile | undefined>();
  #commit?: DraftedFile;
  #count = 0;

  constructor(
    readonly folder: string,
    readonly drafts: string,
    readonly isCommitted: boolean,
  ) {}

  keep(name: string, content: string | Uint8Array): void {
    this.#kept.push(this.#draft(name, content, { flush: true }));
  }

  commit(name: string, content: string | Uint8Array): void {
    if (!this.#holds(name, content)) this.#commit = this.#draft(name, content, { flush: true });
  }

  write(name: string, content: string | Uint8Array): void {
    if (!this.#holds(name, content)) this.#outputs.set(name, this.#draft(name, content));
  }

  remove(name: string): void {
    this.#outputs.set(name, undefined);
  }

  read(name: string): Buffer | undefined {
    const path = this.#outputs.has(name) ? this.#outputs.get(name)?.draft : join(this.folder, name);
    try {
      return path !== undefined && fs.existsSync(path) ? fs.readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * The old outputs leave before the commit, and the new ones come after it. So a kill may leave an output missing, but
   * never out of date, and a file that Excel has open is found while everything can still be put back.
   */
  swap(onCommit: () => void): void {
    if (!fs.existsSync(this.drafts)) throw new Overtaken();
    const undo: (() => void)[] = [];
    const outputs = [...this.#outputs.values()].filter((move) => move !== undefined);
    try {
      for (const { path } of [...this.#kept, ...outputs, ...(this.#commit ? [this.#commit] : [])])
        naming(path, () => makeWay(path, undo));
      for (const { path, draft } of this.#kept) {
        naming(path, () => rename(draft, path));
        undo.push(() => rename(path, draft));
      }
      for (const name of this.#outputs.keys()) {
        const [path, aside] = [join(this.folder, name), this.#newName()];
        if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory() && fs.existsSync(path)) {
          naming(path, () => rename(path, aside));
          undo.push(() => rename(aside, path));
        }
      }
      const commit = this.#commit;
      if (commit) naming(commit.path, () => rename(commit.draft, commit.path));
    } catch (error) {
      if (!(error instanceof Overtaken)) rollBack(undo);
      throw error;
    }
    onCommit();
    // The last to leave is the first to come back, so the output that is written last is missing for the least time.
    for (const { path, draft } of outputs.reverse())
      naming(path, () => rename(draft, path), "The class is saved, but until then some of its outputs are missing.");
  }

  #holds(name: string, content: string | Uint8Array): boolean {
    return this.read(name)?.equals(Buffer.from(content)) ?? false;
  }

  #draft(name: string, content: string | Uint8Array, options?: { flush: boolean }): DraftedFile {
    const move = { path: join(this.folder, name), draft: this.#newName() };
    naming(move.path, () => fs.writeFileSync(move.draft, content, options));
    return move;
  }

  #newName(): string {
    return join(this.drafts, String(++this.#count));
  }
}

/** Finds out, while nothing has changed yet, whether a file can be put at `path`. */
function makeWay(path: string, undo: (() => void)[]): void {
  const parent = dirname(path);
  if (!fs.statSync(parent, { throwIfNoEntry: false })?.isDirectory()) {
    makeWay(parent, undo);
    fs.mkdirSync(parent, { recursive: true });
    undo.push(() => fs.rmdirSync(parent));
  }
  fs.accessSync(parent, fs.constants.W_OK);
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw Object.assign(new Error(path), { code: "EISDIR" });
}

function rollBack(undo: (() => void)[]): void {
  try {
    for (const step of undo.reverse()) step();
  } catch {
    // The class is as it was, and the next run makes any output that is missing.
  }
}

/** Windows refuses for a moment while a virus scanner or another run is reading the file. */
function rename(from: string, to: string): void {
  for (let left = process.platform === "win32" ? WINDOWS_RETRIES : 0; ; left--) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (left === 0 || codeOf(error) === "ENOENT") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
  }
}

function naming(path: string, action: () => void, state?: string): void {
  try {
    action();
  } catch (error) {
    throw codeOf(error) === "ENOENT" ? new Overtaken() : cannotWrite(path, error, state);
  }
}
