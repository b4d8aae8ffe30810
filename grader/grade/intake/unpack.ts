import { posix } from "node:path";
import { messageOf } from "../../../engine/message-of.js";
import { decodeText } from "../../support/decode-text.js";
import { groupBy } from "../../support/lists.js";
import { looksLikeWork } from "./contents.js";
import type { Entry } from "./entry.js";
import { baseNameOf, isGiven } from "./given-files.js";
import { importedStems } from "./imports.js";
import { LIMITS, requireAtMost } from "./limits.js";
import { listArchive } from "./list-archive.js";
import { ARCHIVE_ENDING, CODE_ENDING, isExtensionName, isMainName, stemsOf } from "./names.js";
import { readTests } from "./read-tests.js";
import { tidy, type Unpacked } from "./unpacked.js";

/** An ending may lie, so in a hand-in or archive of this few files each is looked into. */
const FEW_FILES = 5;
/** Among more files, these still are. */
const MISNAMED_SOURCE = /(^|\/)file[-_ ]?system[^/.]*$|\.(txt|tsx)$/i;

/**
 * The text of everything in a hand-in that may be source. An archive stands as a folder of the same name. The solution
 * and what it imports are read first, so that no number of other files keeps it from being found.
 */
export async function unpack(entries: readonly Entry[]): Promise<Unpacked> {
  const found: Unpacked = { texts: new Map(), faults: new Map(), others: [], names: new Map() };
  const budgets = { needed: { files: 0, bytes: 0, text: 0 }, spare: { files: 0, bytes: 0, text: 0 } };
  const imported = new Set<string>();
  const folders: (readonly Entry[])[] = [];

  /** The entry's text, or what is in it if it is an archive. */
  async function open(entry: Entry, depth: number, used: typeof budgets.spare): Promise<string | Entry[]> {
    const bytes = await entry.read();
    used.bytes += bytes.length;
    const inside = await listArchive({ path: entry.path, name: nameOf(entry), read: () => Promise.resolve(bytes) });
    if (inside !== undefined && depth >= LIMITS.nesting) throw new Error("its archives are nested too deeply");
    if (inside !== undefined) return inside.map((child) => ({ ...child, path: `${entry.path}/${child.path}` }));
    const text = sourceText(entry.path, bytes);
    used.text += text.length;
    return text;
  }

  function keep(entry: Entry, text: string): void {
    // An archive may hold two files of one name, and so may an LMS's download once their prefixes are gone.
    const isTwin = (found.texts.get(entry.path) ?? text) !== text;
    const path = isTwin ? entry.path.replace(/(\.\w+)?$/, ` (${found.texts.size + 1})$1`) : entry.path;
    found.texts.set(path, text);
    found.names.set(path, nameOf(entry));
  }

  async function visit(siblings: readonly Entry[], depth: number): Promise<void> {
    folders.push(siblings);
    const isWorthALook = ({ path }: Entry): boolean =>
      isGiven(path)
        ? isPartName(path) && !/\.(test|spec|d)\./.test(path)
        : isExpected(path) || isPartName(path) || MISNAMED_SOURCE.test(path) || siblings.length <= FEW_FILES;
    const candidates = siblings.filter(isWorthALook);
    const pathsWithStem = byStem(candidates);
    const texts = new Map<Entry, string | undefined>();
    const needed = new Set<Entry>();
    const opened = new Set<Entry>();

    async function read(entry: Entry, used: typeof budgets.spare): Promise<string | undefined> {
      if (texts.has(entry)) return texts.get(entry);
      if (used.files >= LIMITS.files || used.bytes > LIMITS.bytes || used.text > LIMITS.text) {
        if (used === budgets.needed || found.cut === undefined)
          found.cut = used === budgets.needed ? "needed" : "spare";
        return undefined;
      }
      used.files++;
      const content = await open(entry, depth, used).catch((error: unknown) => {
        if (!isExpected(entry.path) && (depth > 0 || siblings.length > 1)) return undefined;
        found.faults.set(entry.path, messageOf(error));
        found.names.set(entry.path, nameOf(entry));
        return [];
      });
      const text = typeof content === "string" ? content : undefined;
      texts.set(entry, text);
      if (content !== undefined) opened.add(entry);
      if (Array.isArray(content)) await visit(content, depth + 1);
      if (text !== undefined && (!isGiven(entry.path) || isMainName(entry.path) || looksLikeWork(text)))
        keep(entry, text);
      return text;
    }

    async function need(entry: Entry): Promise<void> {
      if (needed.has(entry)) return;
      needed.add(entry);
      for (const stem of importedStems((await read(entry, budgets.needed)) ?? "")) {
        imported.add(stem);
        for (const sameStem of pathsWithStem(stem)) await need(sameStem);
      }
    }

    for (const entry of candidates.filter(({ path }) => isMainName(path))) await need(entry);
    for (const entry of likeliestFirst(candidates)) {
      if (looksLikeWork((await read(entry, budgets.spare)) ?? "")) await need(entry);
    }
    for (const entry of siblings) {
      if (opened.has(entry) || isGiven(entry.path) || entry.path.endsWith("/")) continue;
      found.others.push(entry.path);
      found.names.set(entry.path, nameOf(entry));
    }
  }

  await visit(entries, 0);
  const mayMatter = (path: string, text: string): boolean =>
    isPartName(path) ||
    looksLikeWork(text) ||
    baseNameOf(path) !== undefined ||
    stemsOf(path).some((stem) => imported.has(stem));
  const tests = await readTests(folders.flat(), found.texts, async (entry) =>
    sourceText(entry.path, await entry.read()),
  );
  return { ...tidy(found, mayMatter), ...(tests && { tests }) };
}

/** Archives, then the emptiest folders' files: a thousand files in one folder are unlikely to be the student's own. */
function likeliestFirst(entries: readonly Entry[]): Entry[] {
  const folders = groupBy(entries, ({ path }) => posix.dirname(path)).sort((a, b) => a.length - b.length);
  const rank = ({ path }: Entry): number =>
    CODE_ENDING.test(path) && isPartName(path) ? 0 : ARCHIVE_ENDING.test(path) ? 1 : 2;
  return folders.flat().sort((a, b) => rank(a) - rank(b));
}

function byStem(entries: readonly Entry[]): (stem: string) => Entry[] {
  const pairs = entries.flatMap((entry) => stemsOf(entry.path).map((stem) => ({ stem, entry })));
  const groups = new Map(groupBy(pairs, ({ stem }) => stem).map((group) => [group[0].stem, group]));
  return (stem) => groups.get(stem)?.map(({ entry }) => entry) ?? [];
}

function sourceText(path: string, bytes: Uint8Array): string {
  requireAtMost(bytes.length, LIMITS.sourceFile);
  const text = decodeText(bytes).text.replace(/\r{1,2}\n|\r/g, "\n");
  const isDocument = /^(%PDF|\{\\rtf|<!doctype|<html)/i.test(text) || text.slice(0, 200).split("\0").length > 3;
  const isSource = isSourceName(path) || (!/\.(md|html?)$/i.test(path) && looksLikeWork(text));
  if (isDocument || !isSource) throw new Error(text === "" ? "it is empty" : "it is neither source nor an archive");
  return text;
}

const nameOf = ({ name, path }: Entry): string => name ?? path;
const isPartName = (path: string): boolean => isMainName(path) || isExtensionName(path);
const isSourceName = (path: string): boolean => CODE_ENDING.test(path) || path.endsWith(".json");
const isExpected = (path: string): boolean => isSourceName(path) || ARCHIVE_ENDING.test(path);
