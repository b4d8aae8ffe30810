import { blockStartingAt, readEntries, type UsedEntry } from "../../part-one/flat/read-entries.js";
import { countOf } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { ofDisk, type Panel, type View, type ViewCommand } from "../../../engine/view.js";
import { MASTER, NUMBER_OFFSET, RECORD_SIZE, RECORDS_PER_DIRECTORY } from "./tree-format.js";

/** A record, or an inode that no record leads to. */
interface Node {
  path: string;
  inode?: UsedEntry;
  problem?: string;
}

const onPaths = (usage: string, summary: string): ViewCommand => ({ usage, summary });

export const VIEW: View = {
  commands: {
    create: onPaths("<path>", "make an empty file"),
    list: { usage: "[path]", summary: "show what your list returns", isListing: true },
    rename: onPaths("<path> <to>", "move a file or a directory"),
    remove: onPaths("<path>", "free a file's record and inode"),
    copy: onPaths("<path> <to>", "make a new file with the same bytes"),
    open: onPaths("<path>", "get a descriptor"),
    mkdir: onPaths("<path>", "make an empty directory"),
    rmdir: onPaths("<path>", "remove an empty directory"),
  },
  panels: { tree: { title: "Tree", summary: "show every path with its inode", draw: ofDisk(drawTree) } },
  owners: (disk) =>
    walk(disk).flatMap(({ path, inode }): [number, string][] => {
      const block = inode && blockStartingAt(disk, inode.start);
      return block === undefined ? [] : [[block, path]];
    }),
  check(files) {
    const directories = [...files.keys()].filter((path) => path.endsWith("/")).length;
    const below = `${directories} ${directories === 1 ? "directory" : "directories"} below /`;
    return { holds: `${countOf(files.size - directories, "file")} and ${below}` };
  },
};

function drawTree(disk: TestDisk): Panel {
  const rows = walk(disk).map(({ path, inode, problem }) => {
    const facts = inode
      ? [inode.name, inode.index, blockStartingAt(disk, inode.start) ?? "none", inode.size]
      : ["", "", "", ""];
    return { cells: [path, ...facts], problem };
  });
  const remark = `${readEntries(disk).length} of ${countOf(disk.entryCount, "inode")} in use`;
  return { remark, columns: ["path", "inode", "entry", "block", "size"], rows };
}

/** The tree from the top, each directory before what it holds. It goes on past whatever is broken. */
function walk(disk: TestDisk): Node[] {
  const inodes = readEntries(disk);
  const byNumber = new Map(inodes.map((inode) => [Number(inode.name.slice(1)), inode]));
  const paths = new Map<UsedEntry, string>();
  const nodes: Node[] = [];
  const pending: [path: string, number: number][] = [["", Number(MASTER.slice(1))]];
  for (let next; (next = pending.pop());) {
    const [name, number] = next;
    const inode = byNumber.get(number);
    if (inode === undefined || paths.has(inode)) {
      const problem = `it names inode ${number}, ${inode ? `as ${paths.get(inode)} does` : "which does not exist"}`;
      nodes.push({ path: name || "/", inode, problem });
      continue;
    }
    const path = inode.name.startsWith("d") ? `${name}/` : name;
    paths.set(inode, path);
    nodes.push({ path, inode });
    if (path.endsWith("/")) pending.push(...recordsOf(disk, inode, path).reverse());
  }
  const lost = inodes.filter((inode) => !paths.has(inode));
  return [...nodes, ...lost.map((inode) => ({ path: `(${inode.name})`, inode, problem: "no path leads to it" }))];
}

function recordsOf(disk: TestDisk, inode: UsedEntry, path: string): [path: string, number: number][] {
  if (blockStartingAt(disk, inode.start) === undefined) return [];
  const block = Buffer.from(disk.read(inode.start, disk.blockSize));
  return Array.from({ length: RECORDS_PER_DIRECTORY }, (_, index) => index * RECORD_SIZE).flatMap((offset) => {
    const [name = ""] = block.toString("latin1", offset, offset + NUMBER_OFFSET).split("\0");
    if (name.startsWith("*")) return [];
    return [[path + name.replace(/[^ -~]/g, "."), block.readUInt32LE(offset + NUMBER_OFFSET)]];
  });
}
