// A repository is untrusted, so git is never run. The library reads objects and refs, and no hook, filter or setting.
import { lstat, readdir, readFile, realpath } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { inflateSync } from "node:zlib";
import git, { type PromiseFsClient } from "isomorphic-git";
import { messageOf } from "../../../../engine/message-of.js";
import { byPath, unreadable, type Entry } from "../entry.js";
import { LIMITS, requireAtMost } from "../limits.js";
import { isClutter } from "../names.js";
import { measurePack } from "./measure-pack.js";
import { readReftables } from "./reftable.js";

const MOST_COMMITS = 20_000;
/** A few trees that list each other many times stand for billions of files. */
const MOST_FILES = 20_000;
const MOST_REFS = 1000;
/** Git merges small tables, so it keeps only a few. */
const MOST_TABLES = 32;
const SHA_256 = /^[ \t]*objectformat *= *sha256/im;
const PARTIAL = /^[ \t]*(promisor|partialclone\w*) *=/im;
const LINK_MODE = "120000";

export interface Repository {
  /** The checked-out commit's id. */
  head: string;
  /** Ids by names such as "branch work", "branch origin/work" and "tag final", in that order. */
  branches: Map<string, string>;
  /** It was cloned without the other branches. */
  hasOneBranch: boolean;
  /** It was cloned without the files of other commits. */
  isPartial: boolean;
  commit: (id: string) => Promise<Commit>;
}

export interface Commit {
  id: string;
  /** The committer's date, in seconds since 1970. */
  time: number;
  parents: string[];
  /** A shallow clone lacks this commit's parents, so none are listed. */
  isCut: boolean;
  files: () => Promise<Entry[]>;
}

export async function openRepository(gitFolder: string): Promise<Repository> {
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
    return entries.sort(byPath);
  }

  const [config, shallow] = [await textOf(gitdir, "config"), await textOf(gitdir, "shallow")];
  if (SHA_256.test(config)) throw new Error("it uses SHA-256");
  const refs = await readRefs(gitdir, fs);
  const head = refs.get("HEAD");
  if (head === undefined) throw new Error("its own folder holds no commit for the branch that is checked out");
  let measured: Promise<void> | undefined;
  let count = 0;
  return {
    head,
    branches: new Map(
      [...refs]
        .filter(([name]) => /^refs\/(heads|remotes|tags)\//.test(name) && !name.endsWith("/HEAD"))
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([name, id]) => [name.replace(/^refs\/tags\//, "tag ").replace(/^refs\/\w+\//, "branch "), id]),
    ),
    hasOneBranch: /^[ \t]*fetch *=/m.test(config) && !config.includes("refs/heads/*"),
    isPartial: PARTIAL.test(config),
    async commit(id) {
      if (++count > MOST_COMMITS) throw new Error(`it has over ${MOST_COMMITS} commits`);
      await (measured ??= requireSmallPacks(gitdir, fs));
      const { oid, commit } = await git.readCommit({ ...repository(), oid: id });
      const isCut = shallow.includes(oid);
      const parents = isCut ? [] : commit.parent;
      return { id: oid, time: commit.committer.timestamp, parents, isCut, files: () => filesOf(commit.tree) };
    },
  };
}

/** The checked-out commit, and then each first parent: the states that the branch has been in, newest first. */
export async function* historyOf({ head, commit }: Repository): AsyncGenerator<Commit> {
  for (let id: string | undefined = head; id !== undefined;) {
    const found: Commit = await commit(id);
    yield found;
    if (found.isCut) throw new Error("it is a shallow clone");
    id = found.parents[0];
  }
}

/** The cause of an `error` in reading a repository, and the fix. There is no full stop, so that more can follow. */
export async function whyUnread(gitFolder: string, error: unknown): Promise<string> {
  const gitdir = await realpath(gitFolder);
  const config = await textOf(gitdir, "config");
  if (SHA_256.test(config)) {
    return "it uses SHA-256, which spifs cannot read. Check out the commit that counts, and give it a handedIn if it is late";
  }
  // Those objects are not followed, since a student could name a classmate's.
  if (await textOf(gitdir, "objects/info/alternates")) {
    return "it borrows objects from another folder, as with --reference. Run git repack -a -d in it";
  }
  if (await textOf(gitdir, "shallow")) return "it is a shallow clone. Run git fetch --unshallow in it";
  if (PARTIAL.test(config)) return "it is a partial clone. Clone it again without --filter";
  if ((error as { code?: string }).code === "NotFoundError") return "a commit is missing. Clone it again";
  return `${messageOf(error)}. Check out the commit that counts in a fresh clone`;
}

/** The id of each ref that has one. */
async function readRefs(gitdir: string, fs: PromiseFsClient): Promise<Map<string, string>> {
  const tables = (await textOf(gitdir, "reftable/tables.list")).split("\n").filter(Boolean);
  const refs = new Map<string, string>();
  if (tables.length > MOST_TABLES) throw new Error("its reftable is damaged");
  if (tables.length > 0) {
    const read = (name: string): Promise<Buffer> => fs.promises.readFile(join(gitdir, "reftable", name));
    const values = readReftables(await Promise.all(tables.map(read)));
    for (const [name, value] of values) {
      const id = value.startsWith("ref: ") ? values.get(value.slice("ref: ".length)) : value;
      if (id !== undefined) refs.set(name, id);
    }
    return refs;
  }
  const names = await git.listRefs({ fs, gitdir, filepath: "refs" });
  if (names.length > MOST_REFS) throw new Error(`it has over ${MOST_REFS} branches and tags`);
  for (const ref of ["HEAD", ...names.map((name) => `refs/${name}`)]) {
    // The depth ends a ring of refs that name each other.
    const id = await git.resolveRef({ fs, gitdir, ref, depth: 5 }).catch(() => "");
    if (/^[\da-f]{40}$/.test(id)) refs.set(ref, id);
  }
  return refs;
}

/** Empty if there is no such file. */
function textOf(gitdir: string, path: string): Promise<string> {
  return readOnlyInside(gitdir)
    .promises.readFile(join(gitdir, path), { encoding: "utf8" })
    .catch(() => "");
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
