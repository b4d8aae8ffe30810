// Bugs in what a solution keeps in memory: caches that go stale, and state that file systems share.
import {
  around,
  at,
  bugsIn,
  damagingIn,
  first,
  harmlessIn,
  loop,
  members,
  topLevel,
  type Bug,
  type Edit,
} from "./edits.js";

const UPDATES = {
  format: "closeAll",
  create: "create",
  rename: "setNewName",
  remove: "remove",
  copy: "addCopy",
  write: "grow",
} as const;

type Change = keyof typeof UPDATES;

/** A cache, which every change but one clears. */
function clearedExceptBy(forgotten: Change): Edit[] {
  const clearing = Object.entries(UPDATES).filter(([operation]) => operation !== forgotten);
  return [members("cache = new Map();"), ...clearing.map(([, place]) => at(place, "$& this.cache.clear();"))];
}

const CACHED_LISTING = around("list", "if (!this.cache.has(0)) this.cache.set(0, call()); return this.cache.get(0);");
const CACHED_OPEN = around(
  "open",
  `const known = this.cache.get(name);
  if (known === null) throw new FsError("ENOENT");
  if (known === undefined) this.cache.set(name, this.#findFile(name) ?? null);
  if (known === undefined || this.#findFile(name) !== undefined) return call();
  this.#handles.set(99, { index: known, position: 0 });
  return 99;`,
);

const onMount = (code: string): Edit => members(`constructor(disk) { super(disk); ${code} }`);
const staleAfter = (what: string, keeper: string, cache: Edit, changes: Change[]): Record<string, Bug> =>
  Object.fromEntries(
    changes.map((change) => [
      `${what} stale after ${change}`,
      harmlessIn(`${keeper} ${change}`, cache, ...clearedExceptBy(change)),
    ]),
  );

export const stateBugs = [
  ...bugsIn(["lifecycle"], {
    ...staleAfter("a cached listing is", "list", CACHED_LISTING, [
      "format",
      "create",
      "rename",
      "remove",
      "copy",
      "write",
    ]),
    ...staleAfter("open's cache of look-ups is", "open", CACHED_OPEN, ["format", "create", "rename", "remove", "copy"]),
    "a cached listing is cleared as each change begins, except rename": harmlessIn(
      "list rename",
      CACHED_LISTING,
      members("cache = new Map();"),
      ...(["format", "create", "remove", "copy", "write"] as const).map((name) => first(name, "this.cache.clear();")),
    ),
    "read keeps a copy of the block from its first call": harmlessIn(
      "read",
      at(
        "copyOut",
        "buffer.set((handle.block ??= this.disk.bytes.slice(entry.start, entry.start + 1024)).subarray(handle.position, end));",
      ),
    ),
    "the table of handles is shared by all file systems": harmlessIn(
      "constructor",
      topLevel("const shared = new Map();"),
      at("table", "readonly #handles = shared;"),
    ),
    "the table of handles is shared, and each constructor clears it": harmlessIn(
      "constructor",
      topLevel("const shared = new Map();"),
      at("table", "readonly #handles = (shared.clear(), shared);"),
    ),
    "the table of handles lives on the disk object": harmlessIn(
      "constructor",
      at("table", "readonly #handles = (this.disk.handles ??= new Map());"),
    ),
    "positions are shared by all file systems": harmlessIn(
      "constructor",
      topLevel("const positions = [];"),
      at(
        "addHandle",
        "positions[fd] = 0; this.#handles.set(fd, { index, get position() { return positions[fd]; }, set position(to) { positions[fd] = to; } });",
      ),
    ),
    "every file system works on the newest disk": damagingIn(
      "constructor",
      topLevel("let newest;"),
      onMount('newest = disk; Object.defineProperty(this, "disk", { get: () => newest });'),
    ),
    "the first disk's geometry is kept for all": damagingIn(
      "constructor",
      topLevel("let firstBlock;"),
      onMount("firstBlock ??= disk.blockStart(0);"),
      at("setStart", "entry.start = firstBlock + index * 1024;"),
    ),
    "names that were made on one disk are taken on all": harmlessIn(
      "create copy rename",
      topLevel("const made = new Map();"),
      at("setName", "$& made.set(name, this.disk);"),
      at("isTaken", "$& || (made.has(name) && made.get(name) !== this.disk)"),
    ),
    "the constructor formats a disk that looks new": damagingIn(
      "constructor",
      onMount("if (!/^[*\\w]/.test(disk.entry(0).name)) this.format();"),
    ),
    "the constructor tidies free entries": harmlessIn(
      "constructor",
      onMount("for (let i = 0; i < disk.entryCount; i++) if (this.#isFree(i)) disk.entry(i).size = 0;"),
    ),
  }),

  ...bugsIn(["format"], {
    "the constructor throws on a disk that was never formatted": harmlessIn(
      "constructor",
      onMount('if (!/^(\\*|\\w+$)/.test(disk.entry(1).name)) throw new FsError("EINVAL");'),
    ),
  }),

  ...bugsIn(["capacity"], {
    "the search for a free entry never goes back": harmlessIn(
      "create copy remove",
      members("next = 0;"),
      loop("findFree", "let index = this.next; index < N; this.next = ++index"),
      at("closeAll", "$& this.next = 0;"),
    ),
    "the search for a free entry goes back after remove, but not after format": harmlessIn(
      "format",
      members("next = 0;"),
      loop("findFree", "let index = this.next; index < N; this.next = ++index"),
      at("remove", "$& this.next = 0;"),
    ),
    "format adds to the count of free entries that it had": damagingIn(
      "format",
      onMount("this.room = 0; for (let i = 0; i < disk.entryCount; i++) if (this.#isFree(i)) this.room++;"),
      at("closeAll", "$& this.room += this.disk.entryCount;"),
      at("setName", "$& this.room--;"),
      at("remove", "$& this.room++;"),
      at("refuseFullDisk", "if (this.room > 0) return 0; $&"),
    ),
    "a disk that was full once stays full": harmlessIn(
      "create copy",
      members("isFull = false;"),
      first("addFile", 'if (this.isFull) throw new FsError("ENOSPC");'),
      at("refuseFullDisk", "this.isFull = true; $&"),
    ),
    "the count of open descriptors is shared by all file systems": harmlessIn(
      "constructor",
      topLevel("const tables = [];"),
      onMount("tables.push(this.#handles);"),
      at("isTableFull", "tables.reduce((sum, { size }) => sum + size, 0) >= MAX_OPEN_FILES"),
    ),
  }),
];
