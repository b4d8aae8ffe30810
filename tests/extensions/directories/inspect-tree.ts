import { fail } from "../../../engine/judge/case-failure.js";
import { flatLayout } from "../../../engine/judge/flat/flat-layout.js";
import type { StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { MASTER, NUMBER_OFFSET, RECORD_SIZE, RECORDS_PER_DIRECTORY } from "./tree-format.js";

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
  if (master?.id !== MASTER) broken(`there is no master directory: no inode is "${MASTER}"`, "what does format leave?");
  master.path = "/";

  const tree = new Map<string, StoredFile>();
  const directories = [master];
  for (const { path: directory = "", file } of directories) {
    for (const [name, number] of readRecords(directory, file.data)) {
      const inode = inodes.get(number);
      if (inode === undefined) {
        const reason = `${show(directory + name)} names inode ${number}, which does not exist`;
        broken(reason, "are a record and its inode made and freed together, and is the number stored little-endian?");
      }
      if (inode.path !== undefined) {
        const reason = `${show(inode.path)} and ${show(directory + name)} both name inode ${number}`;
        broken(reason, "is a record left behind somewhere: by a move, or in a block that was used before?");
      }
      const isDirectory = inode.id.startsWith("d");
      inode.path = directory + name + (isDirectory ? "/" : "");
      tree.set(inode.path, isDirectory ? DIRECTORY : inode.file);
      if (isDirectory) directories.push(inode);
    }
  }
  const lost = [...inodes.values()].find(({ path }) => path === undefined);
  if (lost === undefined) return tree;
  return broken(
    `inode ${show(lost.id)} is in use, but no path leads to it`,
    "does every inode in use have a record that can be reached from the top, also after a refusal?",
  );
}

function readInodes(disk: TestDisk): Map<number, Inode> {
  const inodes = new Map<number, Inode>();
  for (const [id, file] of flatLayout.inspect(disk)) {
    const number = Number(id.slice(1));
    if (!/^[fd](0|[1-9]\d*)$/.test(id) || number >= 2 ** 32) {
      broken(`an inode's first field holds ${show(id)}, which is not a type and a number`, "where do names live now?");
    }
    const twin = inodes.get(number);
    if (twin)
      broken(
        `inodes ${show(twin.id)} and ${show(id)} have the same number`,
        "how do you know that no file and no directory has the number that you pick?",
      );
    if (id.startsWith("d") && file.data.length !== disk.blockSize) {
      broken(
        `the size of directory ${show(id)} is ${file.data.length}, not ${disk.blockSize}`,
        "what is a directory's size, whatever it holds?",
      );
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
      broken(reason, "what marks a record as free, and what does a new directory's block hold before you write it?");
    }
    if (records.has(name)) broken(`${show(directory)} holds the name ${show(name)} twice`);
    records.set(name, block.readUInt32LE(offset + NUMBER_OFFSET));
  }
  return records;
}

function broken(reason: string, hint?: string): never {
  return fail("broken-disk", reason, hint);
}
