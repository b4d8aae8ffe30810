import { belongsToNobody, isFromLms, namedBundle, type Bundle } from "./bundle.js";
import { exportsFileSystem } from "./contents.js";
import type { Entry } from "./entry.js";
import { listArchive } from "./list-archive.js";
import {
  ARCHIVE_ENDING,
  CODE_ENDING,
  describesClass,
  describesWork,
  isExtensionFile,
  isMainName,
  withoutEnding,
} from "./names.js";
import { splitByLms } from "./split-by-lms.js";
import { unpack } from "./unpack.js";

const MOST_WRAPPERS = 8;
const MOST_BYTES_KEPT = 64 * 1024;

/** A file or folder that lies directly in the one being split. */
interface Child {
  name: string;
  isFolder: boolean;
  /** A folder's files, by their paths within it. A file is its own only entry. */
  entries: Entry[];
}

/** Sorts the files of a folder or archive into hand-ins. `name` is its own, and the id if all are one student's. */
export async function splitDownload(entries: Entry[], name: string, warnings: string[], depth = 0): Promise<Bundle[]> {
  const fromLms = await splitByLms(entries, warnings);
  if (fromLms !== undefined) return fromLms;

  const children = childrenOf(entries);
  const holders: Child[] = [];
  for (const child of children) if (await mayHoldSolution(child)) holders.push(child);
  const inner = depth < MOST_WRAPPERS ? await classInside(holders, warnings, depth) : undefined;
  if (inner !== undefined) {
    for (const child of children) if (!holders.includes(child)) warnings.push(belongsToNobody(child.name));
    return inner;
  }
  const isSomebodys = (child: Child): boolean =>
    child.isFolder || holders.includes(child) || CODE_ENDING.test(child.name);
  if (isOneSubmission(name, children, holders)) {
    // One student with work and others with none look just like one student's work and papers.
    const mayBeClass = holders.length > 0 && !holders.some(isPartOfKit) && children.filter(isSomebodys).length > 1;
    if (mayBeClass) warnings.push(mayBeClassWarning(name));
    return [namedBundle(name, entries)];
  }

  return children.flatMap((child) => {
    if (!isSomebodys(child)) warnings.push(belongsToNobody(child.name));
    return isSomebodys(child) ? namedBundle(child.name, child.entries) : [];
  });
}

function mayBeClassWarning(name: string): string {
  return `${name} was read as one student's hand-in. If it is a class, put "class" or "submissions" in its name.`;
}

function isPartOfKit({ name, isFolder }: Child): boolean {
  return isFolder ? /^(skeleton|src)$/i.test(name) : isMainName(name);
}

function childrenOf(entries: readonly Entry[]): Child[] {
  const children = new Map<string, Child>();
  for (const entry of entries) {
    const [name = "", ...rest] = entry.path.split("/");
    const child = children.get(name) ?? { name, isFolder: rest.length > 0, entries: [] };
    child.entries.push(rest.length > 0 ? { ...entry, path: rest.join("/") } : keepIfSource(entry));
    children.set(name, child);
  }
  return [...children.values()];
}

/** A loose source is read to see whose it is, and again to be graded. */
function keepIfSource(entry: Entry): Entry {
  if (!CODE_ENDING.test(entry.path)) return entry;
  let kept: Uint8Array | undefined;
  const read = async (): Promise<Uint8Array> => {
    const bytes = kept ?? (await entry.read());
    if (bytes.length <= MOST_BYTES_KEPT) kept = bytes;
    return bytes;
  };
  return { ...entry, read };
}

async function mayHoldSolution({ name, isFolder, entries }: Child): Promise<boolean> {
  if (entries.some(({ path }) => isMainName(path) || ARCHIVE_ENDING.test(path))) return true;
  if (isFolder && /^(base|tests?|extensions)$/.test(name)) return false;
  const { texts } = await unpack(entries);
  return [...texts.values()].some(exportsFileSystem);
}

/**
 * The hand-ins within `holders`, if those are the pieces of an LMS's download, or a single wrapper round a class.
 * All must be pieces: otherwise one student's archive could pose as a download, and spoil a classmate's grade.
 */
async function classInside(holders: Child[], warnings: string[], depth: number): Promise<Bundle[] | undefined> {
  const pieces: Bundle[][] = [];
  const innerWarnings: string[] = [];
  for (const { name, isFolder, entries } of holders) {
    const [file] = entries;
    const inside = isFolder ? entries : file && (await listArchive(file).catch(() => undefined));
    const bundles = inside ? await splitDownload(inside, name, innerWarnings, depth + 1) : [];
    const isWrapper = holders.length === 1 && bundles.length > (describesClass(name) ? 0 : 1);
    if (!isWrapper && !bundles.some(isFromLms)) {
      if (holders.length === 1 && innerWarnings.includes(mayBeClassWarning(name)))
        warnings.push(mayBeClassWarning(name));
      return undefined;
    }
    pieces.push(bundles);
  }
  if (pieces.length === 0) return undefined;
  warnings.push(...innerWarnings);
  return pieces.flat();
}

function isOneSubmission(name: string, children: Child[], holders: Child[]): boolean {
  const isOwnName = (child: Child): boolean => withoutEnding(child.name) === withoutEnding(name);
  const unfamiliar = holders.filter(
    (child) => !describesWork(child.name) && !isMainName(child.name) && !isOwnName(child),
  );
  if (holders.some(isPartOfKit)) return unfamiliar.length < (describesClass(name) ? 1 : 2);
  if (holders.length === 0) {
    return children.some(({ name }) => /^(package\.json|skeleton|extensions)$/.test(name) || isExtensionFile(name));
  }
  if (describesClass(name)) return false;
  // "hw1", "hw2", "hw3" are more likely students than drafts.
  if (unfamiliar.length === 0) return holders.length <= 2;
  const hasHelpers = children.some((child) => !holders.includes(child) && CODE_ENDING.test(child.name));
  return holders.length === 1 && (ARCHIVE_ENDING.test(name) || hasHelpers);
}
