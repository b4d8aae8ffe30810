/** A file in a folder or an archive. Nothing is read until it is asked for. */
export interface Entry {
  /** With forward slashes. */
  path: string;
  /** What the download calls it. `path` loses the student's part of that on the way, and this does not. */
  name?: string;
  read: () => Promise<Uint8Array>;
  /** Where it is on this computer, unless it is inside an archive. */
  location?: string;
}

export function byPath(a: Entry, b: Entry): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

/** An entry that is listed, so that its owner is not forgotten, but refuses to be read. */
export function unreadable(path: string, why: string): Entry {
  return { path, name: path, read: () => Promise.reject(new Error(why)) };
}

export function emptyFolder(path: string): Entry {
  return unreadable(`${path}/`, "it is an empty folder");
}
