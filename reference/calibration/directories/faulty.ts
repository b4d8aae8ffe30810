import { bugsOf, type FaultySolution } from "../faulty-solution.js";

const { damaging, harmless } = bugsOf("directories");

// The operations that share a helper, and so share a bug in it.
const FOLLOWING = "mkdir create list open remove rmdir copy rename";
const ADDING = "mkdir create copy";
const LINKING = "mkdir create copy rename";

const REMOVE_INODE = "this.#flat.remove(requireFile(this.#follow(path).inode).id);";
const INSIDE = "to.startsWith(`${from}/`)";
const FREE_OLD_RECORD = "this.disk.bytes[record.offset] = FREE_BYTE;\n    this.#link";
const SAME_PARENT = "target.parent.id === parent?.id ?";
const FORM_CHECK = "if (!VALID_PATH.test(path))";
const NEEDS_DESCRIPTOR = "this.#flat.close(this.#flat.open(MASTER));";
const IS_EMPTY = "this.#records(directory).length > 0";

export const faulty: FaultySolution[] = [
  damaging("make", "format", "format leaves the master directory's records zeroed, not free", [
    ".fill(FREE_BYTE), this",
    ", this",
  ]),
  harmless("make", "format", "format keeps a descriptor", [
    "    this.#flat.close(fd);\n  }\n\n  mkdir",
    "  }\n\n  mkdir",
  ]),
  damaging("make", "mkdir", "a new directory's block is not cleared", [
    "this.disk.bytes.fill(FREE_BYTE, start, start + size);",
    "",
  ]),
  harmless("make", ADDING, "the inode is made before the directory is known to have room", [
    "this.#requireFreeSlot(this.#requireNew(path).parent);",
    "this.#requireNew(path);",
  ]),
  damaging("make", ADDING, "a new inode's number is the count of inodes", [
    "while (inodes.has(number)) number++;",
    "number = inodes.size;",
  ]),
  damaging("make", ADDING, "a new number is checked only against those of files", [
    "inodes.has(number)",
    "inodes.get(number)?.id.startsWith(FILE_TYPE)",
  ]),
  harmless("make", FOLLOWING, "a directory has one record too few", [
    "blockSize / RECORD_SIZE)",
    "blockSize / RECORD_SIZE) - 1",
  ]),
  damaging("make", LINKING, "a file may take the name of a directory", [
    'inode !== undefined) throw new FsError("EEXIST"',
    '(inode && !isDirectory(inode))) throw new FsError("EEXIST"',
  ]),
  harmless("make", FOLLOWING, "a path may end in a slash", ["})+)$`", "})+/?)$`"]),
  damaging("make", LINKING, "numbers are written big-endian", ["number, true);", "number);"]),
  damaging("make", FOLLOWING, "a name is taken whatever its case", [
    "other.name === name",
    "other.name.toLowerCase() === name.toLowerCase()",
  ]),
  harmless("make", LINKING, "the search for a free record skips the first", [
    "this.#slots(directory).find(",
    "this.#slots(directory).slice(1).find(",
  ]),
  harmless("make", FOLLOWING, "the last name's form is checked after its parent is looked up", [
    FORM_CHECK,
    'if (/^(\\/[A-Za-z0-9]+)+\\/\\w+$/.test(path)) requireDirectory(this.#follow(path.replace(/\\/\\w+$/, "")).inode); if (!VALID_PATH.test(path))',
  ]),
  harmless("list", "list", "list gives a directory's size in bytes", [
    "${this.#records(inode).length}",
    "${inode.size}",
  ]),
  harmless("list", "list", "list does not mark directories", ["`${name}/ ", "`${name} "]),
  harmless("list", "list", "list takes an inode of a whole block for a directory", [
    "return isDirectory(inode) ?",
    "return inode.size === this.disk.blockSize ?",
  ]),
  harmless("list", "list", "list needs a descriptor", ["const lines =", `${NEEDS_DESCRIPTOR} const lines =`]),
  harmless("open", "open", "a directory can be opened", [
    "this.#flat.open(requireFile(",
    "this.#flat.open(requireInode(",
  ]),
  damaging("open", FOLLOWING, "a file on the way is read as a directory", [
    "requireDirectory(place.inode)",
    "requireInode(place.inode)",
  ]),
  harmless("open", FOLLOWING, "inode numbers are read as signed", ["getUint32", "getInt32"]),
  damaging("open", FOLLOWING, "a name matches any that begins with it", [
    "other.name === name",
    "other.name.startsWith(name)",
  ]),
  damaging("open", FOLLOWING, "the last inode is never looked at", [
    "index < this.disk.entryCount",
    "index < this.disk.entryCount - 1",
  ]),
  harmless("open", FOLLOWING, "a path has at most 255 characters", [
    FORM_CHECK,
    "if (path.length > 255 || !VALID_PATH.test(path))",
  ]),
  harmless("open", FOLLOWING, "a path has at most 32 names", ["})+)$`", "}){1,32})$`"]),
  harmless("remove", "remove", "remove frees the record and leaks the inode", [
    REMOVE_INODE,
    "requireFile(this.#follow(path).inode);",
  ]),
  damaging("remove", "remove", "remove frees the record before it learns that the file is open", [
    `${REMOVE_INODE}\n    this.#unlink(path);`,
    "const { id } = requireFile(this.#follow(path).inode); this.#unlink(path); this.#flat.remove(id);",
  ]),
  damaging("remove", "remove", "remove takes directories too", [
    "this.#flat.remove(requireFile(",
    "this.#flat.remove(requireInode(",
  ]),
  damaging("remove", "rmdir", "rmdir looks only at the first record", [
    IS_EMPTY,
    "this.disk.bytes[directory.start] !== FREE_BYTE",
  ]),
  damaging("remove", "rmdir", "rmdir overlooks subdirectories", [
    IS_EMPTY,
    "this.#records(directory).some(({ number }) => !isDirectory(this.#inodes().get(number)))",
  ]),
  damaging("remove", "rmdir", "an empty master directory can be removed", [
    'if (path === "/") throw',
    "if (false) throw",
  ]),
  damaging("remove", "rmdir", "rmdir overlooks the last record", [
    IS_EMPTY,
    "this.#slots(directory).slice(0, -1).some((offset) => this.disk.bytes[offset] !== FREE_BYTE)",
  ]),
  damaging("remove", "rmdir", "rmdir overlooks the first record", [
    IS_EMPTY,
    "this.#records(directory).some(({ offset }) => offset > directory.start)",
  ]),
  harmless("remove", "rmdir", "rmdir needs a descriptor", [
    "this.#flat.remove(directory.id);",
    `${NEEDS_DESCRIPTOR} this.#flat.remove(directory.id);`,
  ]),
  damaging("copy", "copy", "a copy names the original's inode", [
    "this.#add(to, (unused) => this.#flat.copy(original.id, FILE_TYPE + unused));",
    "const { name, parent } = this.#requireNew(to); this.#link(this.#requireFreeSlot(parent), name, Number(original.id.slice(1)));",
  ]),
  harmless("copy", "copy", "a directory is copied as if it were a file", [
    "requireFile(this.#follow(from).inode)",
    "requireInode(this.#follow(from).inode)",
  ]),
  damaging("move", "rename", "a directory can move into itself", [` || ${INSIDE}`, ""]),
  harmless("move", "rename", "inside means starting with the same characters", [
    INSIDE,
    "(to !== from && to.startsWith(from))",
  ]),
  damaging("move", "rename", "only a move directly into itself is noticed", [
    INSIDE,
    'to.slice(0, to.lastIndexOf("/")) === from',
  ]),
  damaging("move", "rename", "a move leaves the old record", [FREE_OLD_RECORD, "this.#link"]),
  harmless("move", "rename", "a rename within a full directory is refused", [
    "target.parent.id === parent?.id ? record.offset : ",
    "",
  ]),
  damaging("move", "rename", "a move only changes the last name", [SAME_PARENT, "true ?"]),
  damaging("move", "rename", "the old record is freed before the new directory is known to have room", [
    "const offset = target",
    "this.disk.bytes[record.offset] = FREE_BYTE; const offset = target",
  ]),
  harmless("move", "rename", "inside means having the path anywhere", [INSIDE, "to.includes(`${from}/`)"]),
  harmless("move", "rename", "inside ignores case", [INSIDE, "to.toLowerCase().startsWith(`${from.toLowerCase()}/`)"]),
  damaging("move", "rename", "parents with the same last name are one directory", [
    SAME_PARENT,
    'to.split("/").at(-2) === from.split("/").at(-2) ?',
  ]),
  harmless("move", "rename", "rename needs a descriptor", [
    "const offset = target",
    `${NEEDS_DESCRIPTOR} const offset = target`,
  ]),
  harmless("remove", "rmdir", "rmdir takes what is left in a free record for a name", [
    IS_EMPTY,
    `${IS_EMPTY} || this.#slots(directory).some((offset) => this.disk.bytes[offset + 1] !== FREE_BYTE)`,
  ]),
  // Bugs that need several descriptors, or two features at an edge. The walks are there to find such as these.
  harmless(
    "move",
    "rename",
    "a move onto a path that an open file once had is refused",
    [
      "return this.#flat.open(requireFile(this.#follow(path).inode).id);",
      "const fd = this.#flat.open(requireFile(this.#follow(path).inode).id); (this.paths ??= new Map()).set(fd, path); return fd;",
    ],
    ["override close(fd: number): void {", "override close(fd: number): void { this.paths?.delete(fd);"],
    [
      "const offset = target",
      'if ([...(this.paths?.values() ?? [])].includes(to)) throw new FsError("EBUSY"); const offset = target',
    ],
  ),
  harmless("move", "rename", "a directory that moves to another parent needs a free inode", [
    "const offset = target",
    'if (target.parent.id !== parent?.id && isDirectory(this.#follow(from).inode) && this.#inodes().size === this.disk.entryCount) throw new FsError("ENOSPC"); const offset = target',
  ]),
];
