// A repository is untrusted, so git is never run. The library reads objects and refs, and no hook, filter or setting.
import { lstat, readdir, readFile, realpath } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { inflateSync } from "node:zlib";
import git, { type PromiseFsClient } from "isomorphic-git";
import { unreadable, type Entry } from "../entry.js";
import { LIMITS, requireAtMost } from "../limits.js";
import { isClutter } from "../names.js";
import { measurePack } from "./measure-pack.js";

const MOST_COMMITS = 20_000;
/** A few trees that list each other many times stand for billions of files. */
const MOST_FILES = 20_000;
const LINK_MODE = "120000";

export interface Commit {
  id: string;
  /** The committer's date, in seconds since 1970. */
  time: number;
  files: () => Promise<Entry[]>;
}

/** The checked-out commit, and then each first parent: the states that the branch has been in, newest first. */
export async function* commitsOf(gitFolder: string): AsyncGenerator<Commit> {
  const gitdir = await realpath(gitFolder);
  const fs = readOnlyInside(gitdir);
  // It holds whole packs, and a class's must not all stay in memory until their files are read.
  let held = new WeakRef({});
  const repository = (): { fs: PromiseFsClient; gitdir: string; cache: object } => {
    const cache = held.deref() ?? {};
    held = new WeakRef(cache);
    return { fs, gitdir, cache };
  };

  async function filesOf(tree: string): Promise<Entry[]> {
    const entries: Entry[] = [];
    const folders = [{ prefix: "", oid: tree }];
    for (const { prefix, oid: folder } of folders) {
      for (const { path: name, oid, type, mode } of (await git.readTree({ ...repository(), oid: folder })).tree) {
        const path = prefix + name.normalize();
        const read = async (): Promise<Uint8Array> => (await git.readBlob({ ...repository(), oid })).blob;
        if (isClutter(path)) continue;
        if (type === "tree") folders.push({ prefix: `${path}/`, oid });
        else if (type === "blob" && mode !== LINK_MODE) entries.push({ path, read });
        else entries.push(unreadable(path, "it is a link or a submodule"));
      }
      if (entries.length + folders.length > MOST_FILES) throw new Error(`a commit holds over ${MOST_FILES} files`);
    }
    return entries;
  }

  let id: string | undefined = await git.resolveRef({ fs, gitdir, ref: "HEAD" });
  await requireSmallPacks(gitdir, fs);
  for (let count = 0; id !== undefined; count++) {
    if (count === MOST_COMMITS) throw new Error(`it has over ${MOST_COMMITS} commits after the deadline`);
    const { commit }: git.ReadCommitResult = await git.readCommit({ ...repository(), oid: id });
    yield { id, time: commit.committer.timestamp, files: () => filesOf(commit.tree) };
    id = commit.parent[0];
  }
}

async function requireSmallPacks(gitdir: string, { promises: fs }: PromiseFsClient): Promise<void> {
  const folder = join(gitdir, "objects/pack");
  const names: string[] = await fs.readdir(folder).catch(() => []);
  let room = LIMITS.bytes;
  for (const name of names.filter((it) => it.endsWith(".idx") && names.includes(it.replace(/idx$/, "pack")))) {
    const index = join(folder, name);
    room -= measurePack(await fs.readFile(index), await fs.readFile(index.replace(/idx$/, "pack")), room);
  }
}

/** Lets the library read plain files below `folder`, and nothing else: no link that leads out, and no FIFO. */
function readOnlyInside(folder: string): PromiseFsClient {
  async function inside(path: string): Promise<string> {
    const real = await realpath(resolve(path));
    if (!`${real}${sep}`.startsWith(`${folder}${sep}`)) throw new Error("it points outside its own folder");
    return real;
  }
  const stat = async (path: string): Promise<unknown> => lstat(await inside(path));
  const refuse = (): Promise<never> => Promise.reject(new Error("it may only be read"));
  return {
    promises: {
      async readFile(path: string, options?: { encoding?: "utf8" }) {
        const real = await inside(path);
        const stats = await lstat(real);
        if (!stats.isFile() && !stats.isDirectory()) throw new Error("it holds a special file");
        requireAtMost(stats.size, LIMITS.archive);
        const content = await readFile(real, options);
        // The library would unpack a loose object of any size.
        if (/objects\/[\da-f]{2}\/[\da-f]{38}$/.test(path)) inflateSync(content, { maxOutputLength: LIMITS.archive });
        return content;
      },
      readdir: async (path: string) => readdir(await inside(path)),
      stat,
      lstat: stat,
      ...{ writeFile: refuse, unlink: refuse, mkdir: refuse, rmdir: refuse, readlink: refuse, symlink: refuse },
    },
  };
}
