import { openAsBlob } from "node:fs";
import { gunzipSync } from "node:zlib";
import { BlobReader, ERR_EOCDR_NOT_FOUND, Uint8ArrayReader, ZipReader, type FileEntry } from "@zip.js/zip.js";
import { Parser, type ReadEntry } from "tar";
import { unzipEntry } from "../../support/zip.js";
import { byPath, emptyFolder, unreadable, type Entry } from "./entry.js";
import { LIMITS, requireAtMost } from "./limits.js";
import { isClutter } from "./names.js";

const LINK_MODE = 0o12;
/** A larger zip is read by random access, which is slower. */
const IN_MEMORY = 32 * 2 ** 20;

/** The files in a zip, tar or gzipped tar, which is told by its content. Undefined for any other file. */
export async function listArchive(archive: Entry): Promise<Entry[] | undefined> {
  const blob = archive.location ? await openAsBlob(archive.location) : undefined;
  const source = blob && blob.size > IN_MEMORY ? blob : await archive.read();
  const start = source instanceof Blob ? await source.slice(0, 262).arrayBuffer() : source.slice(0, 262);
  const head = Buffer.from(new Uint8Array(start)).toString("latin1");
  if (/^(Rar!|7z\xbc|\xfd7zXZ|BZh\d)/.test(head)) throw new Error("only zip, tar and tar.gz archives can be opened");
  let entries: Entry[];
  if (["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].includes(head.slice(0, 4)))
    entries = await listZip(source).catch(explain);
  else if (head.startsWith("\x1f\x8b")) entries = listGzip(archive.path, await archive.read());
  else if (head.slice(257) === "ustar") entries = listTar(await archive.read());
  else return undefined;
  const named = entries.map((entry) => {
    const path = safePath(entry.path);
    return { ...entry, path, name: archive.name === undefined ? path : `${archive.name}/${path}` };
  });
  return withoutFullFolders(named.filter(({ path }) => path !== "" && !isClutter(path)));
}

/** An empty folder stays listed, as it does on disk, since it may be all that a student handed in. */
function withoutFullFolders(entries: Entry[]): Entry[] {
  const sorted = entries.toSorted(byPath);
  return sorted.filter(({ path }, index) => !(path.endsWith("/") && sorted[index + 1]?.path.startsWith(path)));
}

/** Nothing is written to disk, but a path with ".." in it could still pose as a classmate's. So those parts are dropped. */
function safePath(path: string): string {
  const parts = path.normalize().split(/[/\\]/);
  const inside = parts.filter((part) => !["", ".", ".."].includes(part)).join("/");
  return inside !== "" && parts.at(-1) === "" ? `${inside}/` : inside;
}

async function listZip(source: Blob | Uint8Array): Promise<Entry[]> {
  const reader = source instanceof Blob ? new BlobReader(source) : new Uint8ArrayReader(source);
  const zip = new ZipReader(reader, { useWebWorkers: false, checkCrc32: true, filenameValidation: "tolerant" });
  const entries: Entry[] = [];
  let count = 0;
  for await (const item of zip.getEntriesGenerator()) {
    if (++count > LIMITS.archiveEntries) throw new Error(`it holds over ${LIMITS.archiveEntries} files`);
    if (isClutter(safePath(item.filename))) continue;
    if (item.directory || item.filename.endsWith("\\")) entries.push(emptyFolder(item.filename));
    else entries.push({ path: item.filename, read: () => unzip(item) });
  }
  return entries;
}

function explain(error: Error): never {
  throw error.message === ERR_EOCDR_NOT_FOUND ? new Error("it is cut short, as by an unfinished upload") : error;
}

async function unzip(item: FileEntry): Promise<Uint8Array> {
  if (item.encrypted) throw new Error("it needs a password");
  if (item.externalFileAttributes >>> 28 === LINK_MODE) throw new Error("it is a link");
  requireAtMost(item.uncompressedSize, LIMITS.archive);
  return unzipEntry(item);
}

/** A gzip holds a tar, or else the one file that it is named after. */
function listGzip(path: string, packed: Uint8Array): Entry[] {
  const bytes = gunzipSync(packed, { maxOutputLength: LIMITS.archive });
  const name = /([^/]+)(?<!\.tar)\.gz$/i.exec(path)?.[1];
  if (name === undefined || bytes.toString("latin1", 257, 262) === "ustar") return listTar(bytes);
  return [{ path: name, read: () => Promise.resolve(bytes) }];
}

function listTar(bytes: Uint8Array): Entry[] {
  if (bytes[0] === 0x1f) throw new Error("it is compressed twice");
  const entries: Entry[] = [];
  const faults: Error[] = [];
  const parser = new Parser({ strict: true });
  parser.on("error", (error: Error) => faults.push(error));
  parser.on("entry", (item: ReadEntry) => {
    const chunks: Buffer[] = [];
    item.on("data", (chunk) => chunks.push(chunk));
    if (item.type === "Directory") entries.push(emptyFolder(item.path));
    if (item.type.endsWith("Link")) entries.push(unreadable(item.path, "it is a link"));
    if (item.type.endsWith("File"))
      entries.push({ path: item.path, read: () => Promise.resolve(Buffer.concat(chunks)) });
  });
  parser.end(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (faults[0]) throw faults[0];
  if (entries.length > LIMITS.archiveEntries) throw new Error(`it holds over ${LIMITS.archiveEntries} files`);
  return entries;
}
