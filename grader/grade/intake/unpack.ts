import { messageOf } from "../../../engine/message-of.js";
import { decodeText } from "../../support/decode-text.js";
import type { Entry } from "./entry.js";
import { LIMITS, requireAtMost } from "./limits.js";
import { listArchive } from "./list-archive.js";
import { ARCHIVE_ENDING, CODE_ENDING, isMainName } from "./names.js";

/** The kit's own files, which grading replaces or ignores. A student's folder may be named test, so this is narrow. */
const GIVEN_FILE = new RegExp(
  [
    String.raw`(^|/)(skeleton/base|tests/(harness|tools|extensions))/`,
    String.raw`(\.(test|spec|d)|(vitest|vite|eslint)\.config)(-\d+)?\.[cm]?[jt]s$`,
    String.raw`(^|/)(package(-lock)?|tsconfig[^/]*)(-\d+)?\.json$`,
  ].join("|"),
  "i",
);

/** An ending may lie, so in a hand-in or archive of this few files each is looked into. */
const FEW_FILES = 5;
/** Among more files, these still are. */
const MISNAMED_SOURCE = /(^|\/)file[-_ ]?system[^/.]*(\.(txt|tsx))?$/i;

export interface Unpacked {
  texts: Map<string, string>;
  /** Why each file that may have held source could not be read. */
  faults: Map<string, string>;
}

/** The text of everything in a hand-in that may be source. An archive stands as a folder of the same name. */
export async function unpack(entries: readonly Entry[]): Promise<Unpacked> {
  const found: Unpacked = { texts: new Map(), faults: new Map() };
  const used = { files: 0, bytes: 0, text: 0 };

  async function open(entry: Entry, depth: number): Promise<Entry[]> {
    const bytes = await entry.read();
    used.bytes += bytes.length;
    const inside = await listArchive({ path: entry.path, read: () => Promise.resolve(bytes) });
    if (inside !== undefined && depth >= LIMITS.nesting) throw new Error("its archives are nested too deeply");
    if (inside !== undefined) return inside;

    const text = sourceText(entry.path, bytes);
    used.text += text.length;
    // An archive may hold two files of one name.
    const isTwin = (found.texts.get(entry.path) ?? text) !== text;
    found.texts.set(isTwin ? entry.path.replace(/(\.\w+)?$/, ` (${used.files})$1`) : entry.path, text);
    return [];
  }

  async function visit(siblings: readonly Entry[], depth: number): Promise<void> {
    for (const entry of siblings) {
      const isExpected = isSourceName(entry.path) || ARCHIVE_ENDING.test(entry.path);
      const isWorthALook = MISNAMED_SOURCE.test(entry.path) || siblings.length <= FEW_FILES;
      if ((GIVEN_FILE.test(entry.path) && !isMainName(entry.path)) || !(isExpected || isWorthALook)) continue;
      if (++used.files > LIMITS.files || used.bytes > LIMITS.bytes || used.text > LIMITS.text) {
        throw new RangeError("It holds too much to read. Remove everything but the student's source files.");
      }
      const inside = await open(entry, depth).catch((error: unknown) => {
        if (isExpected || (depth === 0 && siblings.length === 1))
          found.faults.set(entry.path || "It", messageOf(error));
        return [];
      });
      await visit(
        inside.map((child) => ({ ...child, path: `${entry.path}/${child.path}` })),
        depth + 1,
      );
    }
  }

  await visit(entries, 0);
  return found;
}

export function exportsFileSystem(text: string): boolean {
  return /\bclass\s+FileSystem\b|\bas\s+FileSystem\s*[,}]/.test(text) && /\bexport\b/.test(text);
}

function sourceText(path: string, bytes: Uint8Array): string {
  requireAtMost(bytes.length, LIMITS.sourceFile);
  const text = decodeText(bytes).text.replace(/\r{1,2}\n|\r/g, "\n");
  const isDocument = /^(%PDF|\{\\rtf|<!doctype|<html)/i.test(text) || text.slice(0, 200).split("\0").length > 3;
  const isSource = isSourceName(path) || (!/\.(md|html?)$/i.test(path) && exportsFileSystem(text));
  if (isDocument || !isSource) throw new Error(text === "" ? "it is empty" : "it is neither source nor an archive");
  return text;
}

function isSourceName(path: string): boolean {
  return CODE_ENDING.test(path) || path.endsWith(".json");
}
