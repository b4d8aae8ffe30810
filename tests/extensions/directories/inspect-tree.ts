import { breaks } from "../../../engine/judge/case-failure.js";
import { flatLayout } from "../../part-one/flat/flat-layout.js";
import type { StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { MASTER, NUMBER_OFFSET, RECORD_SIZE, RECORDS_PER_DIRECTORY } from "./tree-format.js";

/** What can be wrong with a tree. Each is the topic of its failure. */
export type Flaw = "master" | "no inode" | "two records" | "lost" | "id" | "number" | "size" | "record" | "two names";

const DIRECTORY: StoredFile = { data: new Uint8Array() };

interface Inode {
  id: string;
  file: StoredFile;
  /** Set once a record has led to it. */
  path?: string;
}

/** Every file and directory but the master, by path. Fails the case unless the disk holds exactly one whole tree. */
export function inspectTree(disk: TestDisk): StoredFiles {
  const inodes = readInodes(disk);
  const master = inodes.get(0);
  if (master?.id !== MASTER) broken("master", `there is no master directory: no inode is "${MASTER}"`);
  master.path = "/";

  const tree = new Map<string, StoredFile>();
  const directories = [master];
  for (const { path: directory = "", file } of directories) {
    for (const [name, number] of readRecords(directory, file.data)) {
      const inode = inodes.get(number);
      if (inode === undefined) {
        const reason = `${show(directory + name)} names inode ${number}, which does not exist`;
        broken("no inode", reason);
      }
      if (inode.path !== undefined) {
        const reason = `${show(inode.path)} and ${show(directory + name)} both name inode ${number}`;
        broken("two records", reason);
      }
      const isDirectory = inode.id.startsWith("d");
      inode.path = directory + name + (isDirectory ? "/" : "");
      tree.set(inode.path, isDirectory ? DIRECTORY : inode.file);
      if (isDirectory) directories.push(inode);
    }
  }
  const lost = [...inodes.values()].find(({ path }) => path === undefined);
  if (lost === undefined) return tree;
  return broken("lost", `inode ${show(lost.id)} is in use, but no path leads to it`);
}

function readInodes(disk: TestDisk): Map<number, Inode> {
  const inodes = new Map<number, Inode>();
  for (const [id, file] of flatLayout.inspect(disk)) {
    const number = Number(id.slice(1));
    if (!/^[fd](0|[1-9]\d*)$/.test(id) || number >= 2 ** 32) {
      broken("id", `an inode's first field holds ${show(id)}, which is not a type and a number`);
    }
    const twin = inodes.get(number);
    if (twin) broken("number", `inodes ${show(twin.id)} and ${show(id)} have the same number`);
    if (id.startsWith("d") && file.data.length !== disk.blockSize) {
      broken("size", `the size of directory ${show(id)} is ${file.data.length}, not ${disk.blockSize}`);
    }
    inodes.set(number, { id, file });
  }
  return inodes;
}

function readRecords(directory: string, data: Uint8Array): Map<string, number> {
  const block = Buffer.from(data.buffer, data.byteOffset, data.length);
  const records = new Map<string, number>();
  for (let index = 0, offset = 0; index < RECORDS_PER_DIRECTORY; index++, offset += RECORD_SIZE) {
    const field = block.toString("latin1", offset, offset + NUMBER_OFFSET);
    if (field.startsWith("*")) continue;
    const [name = ""] = field.split("\0");
    if (!/^[A-Za-z0-9]{1,15}$/.test(name)) {
      const reason = `record ${index} of ${show(directory)} is neither free nor well named: it holds ${show(name)}`;
      broken("record", reason);
    }
    if (records.has(name)) broken("two names", `${show(directory)} holds the name ${show(name)} twice`);
    records.set(name, block.readUInt32LE(offset + NUMBER_OFFSET));
  }
  return records;
}

function broken(topic: Flaw, reason: string): never {
  return breaks({ topic }, "broken-disk", reason);
}
