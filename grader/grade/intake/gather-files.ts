import { posix } from "node:path";
import { filesMeantBy } from "../../../engine/build/resolve-import.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { isStub } from "../../course/parts/started-extensions.js";
import { exportsClass } from "./contents.js";
import { isInKitsBase } from "./given-files.js";
import { importedPaths, redirectImports } from "./imports.js";
import { earlierNames, MAIN } from "./names.js";
import { askStudentFor, cannotRead, review, type Review } from "./picked.js";
import { realName, type Unpacked } from "./unpacked.js";

const MOST_LOOKUPS = 500;

/** One attempt's files. Paths are reckoned from `main`, which is where its solution is or would be. */
export interface Layer {
  unpacked: Unpacked;
  main: string;
}

/** The file at `path` in `layer`, which is graded as `key`, with this text. */
export interface Taken {
  key: string;
  layer: Layer;
  path: string;
  text: string;
}

export interface Gathered {
  status: "ready";
  taken: Taken[];
  missing: string[];
}

/** A file that the solution needs: the paths under skeleton/ that would do, and its class if it is an extension. */
interface Wanted {
  keys: string[];
  className?: string;
}

/** The main file of `home`, the extensions, and all that they import, each from the first of `layers` that has it. */
export function gatherFiles(home: Layer, layers: readonly Layer[]): Gathered | Review {
  const taken = new Map<string, Taken>();
  const missing = new Set<string>();
  const wanted: Wanted[] = EXTENSIONS.map(({ entry, className }) => ({ keys: [entry], className }));

  function take(key: string, layer: Layer, path: string): void {
    const text = redirectImports(key, layer.unpacked.texts.get(path) ?? "");
    taken.set(key, { key, layer, path, text });
    const imported = importedPaths(key, text).slice(0, MOST_LOOKUPS);
    wanted.push(...imported.map((name) => ({ keys: filesMeantBy(name) })));
  }

  take(MAIN, home, home.main);
  // The list grows as files are found.
  for (const [index, want] of wanted.entries()) {
    if (index > MOST_LOOKUPS) {
      return askStudentFor("just their source", `It has over ${MOST_LOOKUPS} imports.`);
    }
    if (want.keys.some((key) => taken.has(key))) continue;
    const { key, layer, paths: [path, ...others] = [] } = findIn(layers, want) ?? {};
    if (key === undefined || layer === undefined || path === undefined) {
      if (want.className === undefined) missing.add(want.keys[0] ?? "");
      continue;
    }

    const { texts, faults } = layer.unpacked;
    const name = (file: string): string => realName(layer.unpacked, file);
    const fault = faults.get(path);
    if (fault !== undefined) return cannotRead(name(path), fault);
    const rival = others.find((other) => texts.get(other) !== texts.get(path));
    if (rival !== undefined) return review(`${name(path)} and ${name(rival)} may both be ${key}. Remove one of them.`);
    take(key, layer, path);
  }
  return {
    status: "ready",
    taken: [...taken.values()].sort((a, b) => (a.key < b.key ? -1 : 1)),
    missing: [...missing],
  };
}

/** Work on an extension in an earlier attempt beats its stub in a later one. */
function findIn(
  layers: readonly Layer[],
  { keys, className }: Wanted,
): { key: string; layer: Layer; paths: string[] } | undefined {
  let stub;
  for (const layer of layers) {
    const { unpacked, main } = layer;
    const inPlace = keys.filter((key) => unpacked.texts.has(posix.join(posix.dirname(main), key)));
    const found = [...inPlace, ...keys]
      .map((key) => ({ key, layer, paths: findFile(key, className, main, unpacked) }))
      .find(({ paths }) => paths.length > 0);
    if (found === undefined) continue;
    if (className === undefined || !isStub(unpacked.texts.get(found.paths[0] ?? "") ?? "unread", found.key))
      return found;
    if (layer === layers[0]) stub = found;
  }
  return stub;
}

/**
 * The likeliest files to be `key`, a path from the folder of `main`: in its place, else renamed or flattened nearby,
 * else anywhere. An extension has a `className`, by which it is known under any name, and its work beats its stub.
 */
function findFile(key: string, className: string | undefined, main: string, unpacked: Unpacked): string[] {
  const { texts, faults } = unpacked;
  const root = posix.dirname(main);
  const place = posix.join(root, key);
  const others = [...texts.keys(), ...faults.keys()].filter(
    (path) => path !== main && (className !== undefined || !isInKitsBase(path)),
  );
  const declaring = others.filter((path) => className !== undefined && exportsClass(texts.get(path) ?? "", className));
  const sameNamed = others.filter((path) => {
    if (!earlierNames(path).includes(posix.basename(key).toLowerCase())) return false;
    return path === place || className === undefined || (texts.get(path)?.includes(className) ?? true);
  });
  const inPlace = sameNamed.filter((path) => path === place);
  const choices = [
    inPlace,
    sameNamed.filter((path) => path.toLowerCase() === place.toLowerCase()),
    sameNamed.filter((path) => [root, posix.dirname(place)].includes(posix.dirname(path))),
    // Only its folder's name tells one index.ts from another.
    sameNamed.filter((path) => !/(^|\/)index\.\w+$/.test(key) || folderOf(path) === folderOf(key)),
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
