import { posix } from "node:path";
import { filesMeantBy } from "../../../engine/build/resolve-import.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { startedExtensions } from "../../course/parts/started-extensions.js";
import { findFile } from "./find-file.js";
import { importedPaths, redirectImports } from "./imports.js";
import { ARCHIVE_ENDING, MAIN } from "./names.js";
import { cannotRead, review, type Picked } from "./picked.js";
import type { Unpacked } from "./unpack.js";

const MOST_LOOKUPS = 500;

/** A file that the solution needs: the paths under skeleton/ that would do, and its class if it is an extension. */
interface Wanted {
  keys: string[];
  className?: string;
}

/** The file `main`, the extensions, and all that they import, each under the path at which it is expected. */
export function gatherFiles(main: string, unpacked: Unpacked): Picked {
  const { texts, faults } = unpacked;
  const root = posix.dirname(main);
  const files = new Map<string, string>();
  const notes: string[] = [];
  const wanted: Wanted[] = EXTENSIONS.map(({ entry, className }) => ({ keys: [entry], className }));
  let lacksImport = false;

  function take(key: string, path: string): void {
    const text = redirectImports(key, texts.get(path) ?? "");
    files.set(key, text);
    if (posix.join(root, key) !== path) notes.push(`Read ${path} as ${key}.`);
    if (text !== texts.get(path)) notes.push(`Changed the imports of ${path} to suit its place as ${key}.`);
    const imported = importedPaths(key, text).slice(0, MOST_LOOKUPS);
    wanted.push(...imported.map((name) => ({ keys: filesMeantBy(name) })));
  }

  take(MAIN, main);
  // The list grows as files are found.
  for (const [index, { keys, className }] of wanted.entries()) {
    if (index > MOST_LOOKUPS)
      return review(`It has over ${MOST_LOOKUPS} imports. Ask the student for just their source.`);
    if (keys.some((key) => files.has(key))) continue;
    const inPlace = keys.filter((key) => texts.has(posix.join(root, key)));
    const found = [...inPlace, ...keys].map((key) => ({ key, paths: findFile(key, className, main, unpacked) }));
    const { key, paths: [path, ...others] = [] } = found.find(({ paths }) => paths.length > 0) ?? {};
    if (key === undefined || path === undefined) {
      lacksImport ||= className === undefined;
      continue;
    }

    const fault = faults.get(path);
    if (fault !== undefined) return cannotRead(path, fault);
    const rival = others.find((other) => texts.get(other) !== texts.get(path));
    if (rival !== undefined) return review(`${path} and ${rival} may both be ${key}. Remove one of them.`);
    take(key, path);
  }

  const sorted = Object.fromEntries([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
  // What is missing may be in an archive that would not open.
  const closed = [...faults].find(([path]) => ARCHIVE_ENDING.test(path));
  if (closed && (lacksImport || startedExtensions(sorted).length === 0)) return cannotRead(...closed);
  return { status: "ready", files: sorted, notes: notes.sort() };
}
