// The places in the reference that bugs are put into. When the reference changes, this is the file to bring up to date.
import type { FaultySolution } from "../../faulty-solution.js";

export type Edit = FaultySolution["edits"][number];

/** A bug's edits, model-labelled from its code and not from what the engine makes of it. */
export type Bug = Omit<FaultySolution, "name" | "blames">;

/** Bugs that all lie in the same tests, by the sentence that names each. */
export function bugsIn(blames: readonly string[], bugs: Record<string, Bug>): FaultySolution[] {
  return Object.entries(bugs).map(([name, bug]) => ({ name, blames, ...bug }));
}

/** It destroys or corrupts what is stored. */
export const damaging = (...edits: Edit[]): Bug => ({ damagesData: true, edits });
/** It only answers wrongly, or refuses. */
export const harmless = (...edits: Edit[]): Bug => ({ damagesData: false, edits });

// For a bug whose tests do not say whose code has it. `operations` holds names with blanks between them.
export const damagingIn = (operations: string, ...edits: Edit[]): Bug => ({
  ...damaging(...edits),
  operations: operations.split(" "),
});
export const harmlessIn = (operations: string, ...edits: Edit[]): Bug => ({
  ...harmless(...edits),
  operations: operations.split(" "),
});

const EVERY_ENTRY = "for (let index = 0; index < this.disk.entryCount; index++) {\n      ";
const TRANSFER_CHECKS = "\n    const handle = this.#requireHandle(fd);\n    requireCount(count, buffer);";

const HEADERS = {
  format: "format(): void {",
  create: "create(name: string): void {",
  list: "list(): string {",
  rename: "rename(from: string, to: string): void {",
  remove: "remove(name: string): void {",
  copy: "copy(from: string, to: string): void {",
  open: "open(name: string): number {",
  close: "close(fd: number): void {",
  read: "read(fd: number, buffer: Uint8Array, count: number): number {",
  write: "write(fd: number, buffer: Uint8Array, count: number): number {",
  addFile: "#addFile(name: string, data: Uint8Array): void {",
  findFile: "#findFile(name: string): number | undefined {",
  requireHandle: "#requireHandle(fd: number): Handle {",
};

const LOOP_BODIES = {
  format: "this.disk.entry(index).name = FREE_NAME;",
  list: "const entry = this.disk.entry(index);",
  findFile: "if (this.disk.entry(index).name === name) return index;",
  findFree: "if (this.#isFree(index)) return index;",
};

const PLACES = {
  freeEach: `${LOOP_BODIES.format}\n    }`,
  closeAll: "this.#handles.clear();",
  create: "this.#addFile(name, new Uint8Array());",
  newListing: 'let listing = "";',
  isListed: "!this.#isFree(index)",
  line: "`${entry.name} ${entry.size}\\n`",
  returnListing: "return listing;",
  findRenamed: "const index = this.#requireFile(from);",
  checkNewName: "this.#requireNewName(to);",
  setNewName: "this.disk.entry(index).name = to;",
  remove:
    'const index = this.#requireFile(name);\n    if (this.#isOpen(index)) throw new FsError("EBUSY", `"${name}" is open`);\n    this.disk.entry(index).name = FREE_NAME;',
  findOriginal: "this.disk.entry(this.#requireFile(from))",
  addCopy: "this.#addFile(to, this.disk.bytes.subarray(start, start + size));",
  isTableFull: "this.#handles.size >= MAX_OPEN_FILES",
  refuseFullTable: 'throw new FsError("EMFILE");',
  pickDescriptor: "let fd = 0;\n    while (this.#handles.has(fd)) fd++;",
  addHandle: "this.#handles.set(fd, { index, position: 0 });",
  returnDescriptor: "return fd;",
  close: "this.#requireHandle(fd);\n    this.#handles.delete(fd);",
  isPastFile: "end > entry.size",
  refusePastFile: 'throw new FsError("ERANGE");',
  copyOut: "buffer.set(this.disk.bytes.subarray(entry.start + handle.position, entry.start + end));",
  finishRead: "handle.position = end;\n    return count;\n  }\n\n  write",
  isPastBlock: "end > this.disk.blockSize",
  refusePastBlock: 'throw new FsError("EFBIG");',
  copyIn: "this.disk.bytes.set(buffer.subarray(0, count), entry.start + handle.position);",
  grow: "entry.size = Math.max(entry.size, end);",
  finishWrite: "handle.position = end;\n    return count;\n  }\n\n  //",
  setName: "entry.name = name;",
  setSize: "entry.size = data.length;",
  setStart: "entry.start = this.disk.blockStart(index);",
  isFree: "this.disk.entry(index).name.startsWith(FREE_MARK)",
  skipBadName: "if (!VALID_NAME.test(name)) return undefined;",
  isMatch: "this.disk.entry(index).name === name",
  isMissing: "index === undefined",
  isBadName: "!VALID_NAME.test(name)) throw",
  isTaken: "this.#findFile(name) !== undefined",
  refuseFullDisk: 'throw new FsError("ENOSPC");',
  isOpen: "[...this.#handles.values()].some((handle) => handle.index === index)",
  getHandle: "this.#handles.get(fd)",
  isBadCount: "!Number.isInteger(count) || count < 0 || count > buffer.length",
  table: "readonly #handles = new Map<number, Handle>();",
};

/** Places whose text runs on past the code that is meant, only to be found once. */
const TAILS: Partial<Record<Place, string>> = {
  freeEach: "\n    }",
  finishRead: "\n  }\n\n  write",
  finishWrite: "\n  }\n\n  //",
  isBadName: ") throw",
};

export type Place = keyof typeof PLACES;

/** Puts `code` in a place. Within it, `$&` stands for what was there. */
export function at(place: Place, code: string): Edit {
  const [text, tail] = [PLACES[place], TAILS[place] ?? ""];
  return [text, code.replaceAll("$&", () => text.slice(0, text.length - tail.length)) + tail];
}

/** Makes `code` the first thing that a method does. */
export function first(method: keyof typeof HEADERS, code: string): Edit {
  return [HEADERS[method], `${HEADERS[method]}\n${code}`];
}

/** Takes the place of a transfer's checks of its descriptor and count. It must declare `handle`. */
export function checks(method: "read" | "write", code: string): Edit {
  return [HEADERS[method] + TRANSFER_CHECKS, `${HEADERS[method]}\n${code}`];
}

/** Gives one of the loops over the directory other bounds. `N` is the number of entries. */
export function loop(name: keyof typeof LOOP_BODIES, header: string): Edit {
  const body = LOOP_BODIES[name];
  return [EVERY_ENTRY + body, `for (${header.replaceAll(/\bN\b/g, "this.disk.entryCount")}) {\n${body}`];
}

/** Adds fields or methods to the class. */
export function members(code: string): Edit {
  return at("table", `$&\n${code}`);
}

/** Adds code to the top level of the file. */
export function topLevel(code: string): Edit {
  return ["interface Handle {", `${code}\ninterface Handle {`];
}

/** Wraps a method, for a bug that is about what happens around it. `call()` does what the reference does. */
export function around(method: keyof typeof HEADERS, code: string): Edit {
  const header = HEADERS[method];
  const inner = header.replace(/^#?/, "#inner_");
  const name = inner.slice(0, inner.indexOf("("));
  return [header, `${header}\nconst call = () => this.${name}(...arguments);\n${code}\n}\n${inner}`];
}
