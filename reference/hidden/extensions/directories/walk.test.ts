import { DirectoriesTest } from "../../../../tests/extensions/directories/directories-test.js";
import { childrenOf, follow } from "../../../../tests/extensions/directories/paths.js";
import { asDirectory, parentOf } from "../../../../tests/extensions/directories/tree-format.js";
import type { TreeSubject } from "../../../../tests/extensions/directories/tree-subject.js";
import { close, open, remount, transfer } from "../../walk/moves.js";
import { walk, WALK_TIME_FACTOR, type DrawMove, type Walker } from "../../walk/walker.js";

const TREE = { "/a/a": "first", "/a/ab/a": "second", "/ab": "", "/A/": "" };

/** Alike, so that a loose comparison of paths shows. */
const NAMES = ["a", "ab", "A"];

const onOld =
  (operation: string): DrawMove =>
  (walker) => ({ operation, args: [oldPath(walker)] });
const onNew =
  (operation: string): DrawMove =>
  (walker) => {
    const path = newPath(walker);
    return { operation, args: [path], traits: [depthOf(path)] };
  };

const fromOldToNew =
  (operation: string): DrawMove =>
  (walker) => {
    const [from, to] = [oldPath(walker), newPath(walker)];
    const way = to.startsWith(`${from}/`) ? "into itself" : parentOf(from) === parentOf(to) ? "nearby" : "elsewhere";
    const likeness = to.startsWith(from) ? "to a like path" : "to another path";
    return { operation, args: [from, to], traits: [way, likeness, `to ${follow(walker.fs.files, to)}`] };
  };

const MOVES = [
  ...["mkdir", "create"].map(onNew),
  ...["list", "open", "remove", "rmdir"].map(onOld),
  ...["copy", "rename", "rename"].map(fromOldToNew),
  ...[open, close, remount, transfer("read"), transfer("write")],
];

export class WalkTest extends DirectoriesTest {
  readonly name = "directories-move";
  override readonly timeFactor = WALK_TIME_FACTOR;

  protected define(): void {
    this.case("the rules hold wherever moves, like paths and open files meet", "smallest", () => {
      this.#walk(this.mount(TREE), 1, 240);
    });

    this.case("the rules hold while the last few free inodes come and go", "smallest", () => {
      this.#walk(this.mount(TREE, { freeInodes: 1 }), 2, 140);
    });
  }

  #walk(fs: TreeSubject, seed: number, calls: number): void {
    walk(fs, { seed, calls, names: Object.keys(TREE), moves: MOVES, traitsOf: (path) => traitsOf(fs, path) });
  }
}

/** Sorted, since the order of the records is the solution's choice, and without those that only fill the disk. */
function pathsOn({ fs }: Walker): string[] {
  return [...fs.files.keys()].filter((path) => !path.startsWith("/fill/")).sort();
}

function oldPath(walker: Walker): string {
  return walker.pick(pathsOn(walker))?.replace(/\/$/, "") ?? "/";
}

function newPath(walker: Walker): string {
  const held = walker.pick([walker.descriptor(), undefined, undefined]);
  if (held && held.name !== held.nameAtOpen) return held.nameAtOpen;
  return walker.pick(["/", ...pathsOn(walker).filter((path) => path.endsWith("/"))]) + walker.pick(NAMES);
}

function depthOf(path: string): string {
  return parentOf(path) === "/" ? "at the top" : "nested";
}

function traitsOf({ files, descriptors, disk }: TreeSubject, path: string): string[] {
  const room = files.size + 1 === disk.entryCount ? "no inode is free" : "an inode is free";
  if (follow(files, path) !== "directory") return [room, depthOf(path)];
  const holdsOpenFile = [...descriptors.files.values()].some((open) => open.startsWith(asDirectory(path)));
  const holds = holdsOpenFile ? "an open file" : childrenOf(files, asDirectory(path)).length > 0 ? "names" : "nothing";
  return [room, depthOf(path), `a directory that holds ${holds}`];
}
