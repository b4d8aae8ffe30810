import { posix } from "node:path";
import { isStub } from "../../course/parts/started-extensions.js";
import { exportsClass } from "./contents.js";
import { isInKitsBase } from "./given-files.js";
import { earlierNames } from "./names.js";
import type { Unpacked } from "./unpacked.js";

/**
 * The likeliest files to be `key`, a path from the folder of `main`: in its place, else renamed or flattened nearby,
 * else anywhere. An extension has a `className`, by which it is known under any name, and its work beats its stub.
 */
export function findFile(key: string, className: string | undefined, main: string, unpacked: Unpacked): string[] {
  const { texts, faults } = unpacked;
  const root = posix.dirname(main);
  const place = posix.join(root, key);
  const others = [...texts.keys(), ...faults.keys()].filter(
    (path) => path !== main && (className !== undefined || !isInKitsBase(path)),
  );
  const declaring = others.filter((path) => className !== undefined && exportsClass(texts.get(path) ?? "", className));
  const namesakes = others.filter((path) => {
    if (!earlierNames(path).includes(posix.basename(key).toLowerCase())) return false;
    return path === place || className === undefined || (texts.get(path)?.includes(className) ?? true);
  });
  const inPlace = namesakes.filter((path) => path === place);
  const choices = [
    inPlace,
    namesakes.filter((path) => path.toLowerCase() === place.toLowerCase()),
    namesakes.filter((path) => [root, posix.dirname(place)].includes(posix.dirname(path))),
    // Only its folder's name tells one index.ts from another.
    namesakes.filter((path) => !/(^|\/)index\.\w+$/.test(key) || folderOf(path) === folderOf(key)),
    // JavaScript may be no more than what the TypeScript was compiled to.
    declaring.filter((path) => !/\.[cm]?js$/i.test(path)),
    declaring,
  ];
  const isWork = (path: string): boolean => className === undefined || !isStub(texts.get(path) ?? "unread", key);
  return choices.map((paths) => paths.filter(isWork)).find((paths) => paths.length > 0) ?? inPlace;
}

function folderOf(path: string): string {
  return posix.basename(posix.dirname(path)).toLowerCase();
}
