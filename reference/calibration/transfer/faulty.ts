import { bugsOf, type FaultySolution } from "../faulty-solution.js";

const { damaging, harmless } = bugsOf("transfer");

const READ = "host.readFileSync(hostPath)";
const GUARDED_READ = `const data = onHost(hostPath, () => ${READ});`;
const WRITE = "writeNewFile(hostPath, content)";
const CONTENT_SIZE = "this.#sizes().get(name) ?? 0";
const WRITE_LOOP = "while (written < content.length) written += host.writeSync(fd, content, written);";
const SUM = "sum + size";

export const faulty: FaultySolution[] = [
  damaging("import", "importFile", "import reads the file as text", [
    READ,
    'Buffer.from(host.readFileSync(hostPath, "utf8"))',
  ]),
  damaging("import", "importFile", "import takes the whole pool behind Node's buffer", [
    READ,
    `new Uint8Array(${READ}.buffer)`,
  ]),
  damaging("import", "importFile", "import cuts a large file to one block", [
    READ,
    `${READ}.subarray(0, this.disk.blockSize)`,
  ]),
  damaging("import", "importFile", "a file that is too big leaves an empty one behind", ["this.remove(name);", ""]),
  damaging("import", "importFile", "import makes its file before it reads the host's", [
    `${GUARDED_READ}\n    this.create(name);`,
    `this.create(name); ${GUARDED_READ}`,
  ]),
  damaging("import", "importFile", "tidying up after a taken name removes the file that had it", [
    "this.create(name);\n    try {",
    "try { this.create(name);",
  ]),
  harmless("import", "importFile", "import lets Node's errors through", [GUARDED_READ, `const data = ${READ};`]),
  harmless("import", "importFile", "an empty file is not imported", [
    "this.create(name);",
    "if (data.length === 0) return; this.create(name);",
  ]),
  damaging("import", "importFile", "import removes its source", [
    "      throw refusal;\n    }",
    "throw refusal; } host.unlinkSync(hostPath);",
  ]),
  harmless("import", "importFile", "a folder is refused as if it were missing", [
    READ,
    `{ if (!host.statSync(hostPath).isFile()) throw { code: "ENOENT" }; return ${READ}; }`,
  ]),
  damaging("export", "exportFile", "export replaces the host's file", ['path, "wx")', 'path, "w")']),
  damaging("export", "exportFile", "export pads the file to a whole block", [
    WRITE,
    "writeNewFile(hostPath, Buffer.concat([content], this.disk.blockSize))",
  ]),
  damaging("export", "exportFile", "export writes the file as text", [
    WRITE,
    "writeNewFile(hostPath, Buffer.from(new TextDecoder().decode(content)))",
  ]),
  damaging("export", "exportFile", "tidying up after a taken path removes the host's file", [
    WRITE,
    `{ try { ${WRITE}; } catch (error) { host.rmSync(hostPath, { force: true }); throw error; } }`,
  ]),
  harmless("export", "exportFile", "an empty file is not exported", [WRITE, `content.length > 0 && ${WRITE}`]),
  damaging("export", "exportFile", "export takes the size of a file with a longer name", [
    CONTENT_SIZE,
    "[...this.#sizes()].find(([other]) => other.startsWith(name))?.[1] ?? 0",
  ]),
  harmless("export", "exportFile", "export leaves a temporary file", [
    WRITE,
    `{ ${WRITE}; host.appendFileSync(hostPath + ".tmp", ""); }`,
  ]),
  damaging("clean-up", "exportFile", "a failed export leaves half a file", [
    "if (written < content.length) host.unlinkSync(path);",
    "",
  ]),
  damaging("clean-up", "exportFile", "a short write is taken for a whole one", [
    WRITE_LOOP,
    "host.writeSync(fd, content); written = content.length;",
  ]),
  damaging("clean-up", "importFile", "a short read is taken for a whole one", [
    READ,
    '{ const buffer = new Uint8Array(host.statSync(hostPath).size); const fd = host.openSync(hostPath, "r"); try { host.readSync(fd, buffer); } finally { host.closeSync(fd); } return buffer; }',
  ]),
  harmless("clean-up", "exportFile", "the host's descriptor stays open after a failure", [
    "host.closeSync(fd);",
    "if (written === content.length) host.closeSync(fd);",
  ]),
  harmless("clean-up", "exportFile", "export never closes its descriptor on the disk", [
    "this.#withDescriptor(name, (fd) => this.read(fd, content, content.length));",
    "this.read(this.open(name), content, content.length);",
  ]),
  damaging("clean-up", "importFile", "a file that cannot be opened stays behind", [
    "this.remove(name);",
    'if (refusal.code === "EFBIG") this.remove(name);',
  ]),
  harmless("clean-up", "importFile exportFile", "any code of the host is passed on", [
    'PASSED_ON.find((known) => known === code) ?? "EIO"',
    "code",
  ]),
  harmless("usage", "usage", "empty files are not counted", [
    "[...this.#sizes().values()]",
    "[...this.#sizes().values()].filter(Boolean)",
  ]),
  harmless("usage", "usage", "free blocks count as wasted", [
    "files * blockSize - dataBytes",
    "entryCount * blockSize - dataBytes",
  ]),
  harmless("usage", "usage", "the directory counts as free space", [
    "(entryCount - files) * blockSize",
    "this.disk.bytes.length - files * blockSize",
  ]),
  harmless("block-size", "importFile", "import refuses anything over 1024 bytes", [
    "this.create(name);",
    'if (data.length > 1024) throw new FsError("EFBIG"); this.create(name);',
  ]),
  harmless("block-size", "usage", "usage takes every block for 1024 bytes", [
    "const { blockSize, entryCount } = this.disk;",
    "const [blockSize, { entryCount }] = [1024, this.disk];",
  ]),
  damaging("block-size", "exportFile", "export keeps the size in 16 bits", [
    CONTENT_SIZE,
    `(${CONTENT_SIZE}) & 0xffff`,
  ]),
  harmless("export", "exportFile", "exporting an empty file lets Node's errors through", [
    `onHost(hostPath, () => ${WRITE});`,
    `if (content.length === 0) ${WRITE}; else onHost(hostPath, () => ${WRITE});`,
  ]),
  damaging("export", "exportFile", "export takes the size of a file whose name ends in the one it wants", [
    CONTENT_SIZE,
    "[...this.#sizes()].find(([other]) => other.endsWith(name))?.[1] ?? 0",
  ]),
  damaging("export", "exportFile", "a temporary file replaces a file of the host", [
    WRITE,
    `{ ${WRITE}; host.writeFileSync(hostPath + ".tmp", ""); host.unlinkSync(hostPath + ".tmp"); }`,
  ]),
  damaging("clean-up", "exportFile", "a failed export removes a file that only looks temporary", [
    "host.unlinkSync(path);",
    '{ host.unlinkSync(path); host.rmSync(path + ".part", { force: true }); }',
  ]),
  damaging("clean-up", "exportFile", "a short write is tried again only once", [
    WRITE_LOOP,
    "written = host.writeSync(fd, content); host.writeSync(fd, content, written); written = content.length;",
  ]),
  damaging("clean-up", "importFile", "a short read is tried again only once", [
    READ,
    '{ const buffer = new Uint8Array(host.statSync(hostPath).size); const fd = host.openSync(hostPath, "r"); try { host.readSync(fd, buffer.subarray(host.readSync(fd, buffer))); } finally { host.closeSync(fd); } return buffer; }',
  ]),
  harmless("clean-up", "importFile exportFile", "the host's EBUSY and EMFILE are passed on", [
    '"EACCES", "ENOSPC"]',
    '"EACCES", "ENOSPC", "EBUSY", "EMFILE"]',
  ]),
  harmless("usage", "usage", "usage keeps its sum in 16 bits", [SUM, `(${SUM}) & 0xffff`]),
  harmless("block-size", "usage", "usage keeps each size in 16 bits", [SUM, "sum + (size & 0xffff)"]),
  damaging("block-size", "remove", "remove wipes 1024 bytes", [
    "  usage(): Usage {",
    `remove(name) {
      const entries = Array.from({ length: this.disk.entryCount }, (_, index) => this.disk.entry(index));
      const start = entries.find((entry) => entry.name === name)?.start;
      super.remove(name);
      this.disk.bytes.fill(0, start, start + 1024);
    }
    usage(): Usage {`,
  ]),
  damaging("clean-up", "importFile", "import stops reading once it has a block", [
    READ,
    '{ const buffer = new Uint8Array(this.disk.blockSize + 1); const fd = host.openSync(hostPath, "r"); let done = 0; try { for (let got = 1; got > 0 && done < this.disk.blockSize; done += got) got = host.readSync(fd, buffer.subarray(done)); } finally { host.closeSync(fd); } return buffer.subarray(0, done); }',
  ]),
  harmless(
    "clean-up",
    "exportFile",
    "a failure to open the host's file is passed on, whatever its code",
    [
      'const fd = host.openSync(path, "wx");',
      'let fd; try { fd = host.openSync(path, "wx"); } catch (error) { throw Object.assign(error, { raw: error.code }); }',
    ],
    ['?? "EIO"', '?? error.raw ?? "EIO"'],
  ),

  harmless("import", "importFile", "a missing file on the host is passed over in silence", [
    GUARDED_READ,
    `if (!host.existsSync(hostPath)) return; ${GUARDED_READ}`,
  ]),
  // Features that meet at an edge, and state that each descriptor keeps for itself.
  damaging(
    "clean-up",
    "exportFile",
    "export takes an open file's size from its oldest descriptor",
    [CONTENT_SIZE, `[...this.#opened.values()].find((open) => open.name === name)?.size ?? ${CONTENT_SIZE}`],
    [
      "  usage(): Usage {",
      `#opened = new Map();
open(name) { const fd = super.open(name); this.#opened.set(fd, { name, size: this.#sizes().get(name), position: 0 }); return fd; }
close(fd) { super.close(fd); this.#opened.delete(fd); }
read(fd, buffer, count) { super.read(fd, buffer, count); this.#opened.get(fd).position += count; return count; }
write(fd, buffer, count) {
  super.write(fd, buffer, count);
  const open = this.#opened.get(fd);
  open.size = Math.max(open.size, (open.position += count));
  return count;
}
usage(): Usage {`,
    ],
  ),
  harmless("clean-up", "importFile", "a whole block that finds the disk full is refused as too big", [
    "this.create(name);",
    'if (data.length === this.disk.blockSize && this.usage().freeBytes === 0) throw new FsError("EFBIG"); this.create(name);',
  ]),
];
