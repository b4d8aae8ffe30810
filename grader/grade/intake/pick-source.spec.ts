import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { TextReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { create } from "tar";
import { expect, it } from "vitest";
import { workspace } from "../../cli/cli.fixture.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { OTHER, readStudent, readSubmissions, READY, STUB, WORK, zip } from "./intake.fixture.js";

const MAIN = { "file-system.ts": WORK };
const KIT = { "skeleton/file-system.ts": STUB, ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`${n}.md`, ""])) };
const tar = (files) => create({ sync: true, gzip: true, cwd: workspace(files).folder }, ["."]).read();
const nested = async (depth) => (depth === 0 ? MAIN : { "in.zip": await zip(await nested(depth - 1)) });

async function zipWith(options) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  await writer.add("file-system.ts", new TextReader(WORK), options);
  return writer.close();
}

it.each([
  ["in UTF-16 with CRLF", () => ({ "file-system.ts": Buffer.from(`\ufeff${WORK.replace("\n", "\r\n")}`, "utf16le") })],
  ["with a BOM", () => ({ "file-system.ts": `\ufeff${WORK}` })],
  ...[
    "File-System.ts",
    "file-system.ts.txt",
    "file-system (1).ts",
    "file-system-2.ts",
    "FileSystem.ts",
    "mine.txt",
  ].map((name) => [`as ${name}`, () => ({ [name]: WORK })]),
  ["beside an untouched stub", () => ({ "skeleton/file-system.ts": STUB, "file-system copy.ts": WORK })],
  ["twice over", () => ({ ...MAIN, "backup/file-system.ts": `${WORK}\n` })],
  ["in a folder named test", () => ({ "test/file-system.ts": WORK })],
  [
    "with what a kit collects",
    () => ({ ...MAIN, "node_modules/x/file-system.ts": OTHER, ".git/file-system.ts": OTHER, "base/index.ts": "" }),
  ],
  ["in four zips", () => nested(4)],
  [
    "zipped by PowerShell or macOS",
    async () => ({ "a.zip": await zip({ "a\\file-system.ts": WORK, "__MACOSX/a/._file-system.ts": "x" }) }),
  ],
  ["with a path that leads outside", async () => ({ "a.zip": await zip({ "../../file-system.ts": WORK }) })],
  ["in a tar.gz", () => ({ "a.tar.gz": tar(MAIN) })],
  ["gzipped by itself", () => ({ "file-system.ts.gz": gzipSync(WORK) })],
  ["zipped under a wrong ending", async () => ({ "a.zip": await zip({ "mine.txt": WORK }) })],
  ["as text in a kit", () => ({ ...KIT, "skeleton/file-system.txt": WORK })],
  ["among the given files", () => ({ ...KIT, "skeleton/base/file-system.ts": WORK })],
  ["under an ending that lies", () => ({ "a.rar": tar(MAIN) })],
  ["as a zip that claims to be a document", async () => ({ "a.pdf": await zip(MAIN), "notes.txt": "hello" })],
])("a solution is the same %s", async (_, files) => {
  const { status, files: found } = await readStudent(await files());
  expect({ status, files: found }).toEqual(READY);
});

it.each([
  ["two different solutions", () => ({ ...MAIN, "file-system (1).ts": OTHER }), /different solutions/],
  ["a rar", () => ({ "a.rar": "Rar!\x1a\x07" }), /only zip/],
  ["a 7z beside the stub", () => ({ "a.7z": Buffer.from("7z\xbc\xaf", "latin1"), "file-system.ts": STUB }), /only zip/],
  ["a rar that may hold the extension", () => ({ ...MAIN, "part2.rar": "Rar!\x1a\x07" }), /part2.rar cannot be read/],
  [
    "work beside a barely touched stub",
    () => ({ "file-system.ts": STUB.replace(/throw new Error.*/, ""), "ann.ts": WORK }),
    /different sol/,
  ],
  ["a password", async () => ({ "a.zip": await zipWith({ password: "x" }) }), /password/],
  ["a link in a zip", async () => ({ "a.zip": await zipWith({ externalFileAttributes: 0o120777 * 2 ** 16 }) }), /link/],
  ["a cut-off zip", async () => ({ "a.zip": (await zip(MAIN)).subarray(0, 60) }), /a.zip cannot be read: it is cut/],
  ["five zips", () => nested(5), /nested too deeply/],
  [
    "a bomb",
    () => ({ "a.tgz": Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(2 ** 20)))) }),
    /a.tgz cannot be read/,
  ],
  ["a huge source", () => ({ "file-system.ts": WORK.padEnd(3e6) }), /over 2 MiB/],
  [
    "too many files",
    async () => ({ "a.tgz": tar(Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`${n}.ts`, ""]))) }),
    /too much/,
  ],
  ["no source", () => ({ "essay.pdf": "%PDF", "b.pdf": "%PDF" }), /holds no file-system.ts/],
  ["an empty file", () => ({ "file-system.ts": "\n" }), /is empty/],
  ["a document under the right name", () => ({ "file-system.ts": `{\\rtf1 ${WORK}}` }), /neither source/],
])("%s needs review, with the cause", async (_, files, reason) => {
  expect(await readStudent(await files())).toMatchObject({
    status: "needs-review",
    reason: expect.stringMatching(reason),
  });
});

it("a stub alone is graded", async () => {
  expect((await readStudent({ "file-system.ts": STUB })).files).toEqual({ "file-system.ts": STUB });
});

it.skipIf(process.platform === "win32")("links are not followed, and a FIFO is not waited for", async () => {
  const { folder } = workspace({ "class/ann/.keep": "", "class/bo/.keep": "", "class/zoe/file-system.ts": WORK });
  symlinkSync("../zoe/file-system.ts", join(folder, "class/ann/file-system.ts"));
  execFileSync("mkfifo", [join(folder, "class/bo/file-system.ts")]);
  const { submissions } = await readSubmissions([join(folder, "class")]);
  expect(submissions.map(({ status }) => status)).toEqual(["needs-review", "needs-review", "ready"]);
});

it("a flattened or renamed helper goes where it is imported, and a name that was meant stays", async () => {
  const main = `import "./lib/bits.js"; import "./part-1"; import "../skeleton/cafe\u0301";${WORK}`.normalize();
  const { files } = await readStudent({
    "file-system.ts": main,
    "bits-1.ts": "1",
    "part-1.ts": "2",
    "cafe\u0301.ts": "3",
    "unused.ts": "4",
  });
  expect(files).toEqual({ "file-system.ts": main, "lib/bits.ts": "1", "part-1.ts": "2", "café.ts": "3" });
});

it("an extension is found beside the main file, but a helper of the same name is not taken for it", async () => {
  const [{ entry, name, className }] = EXTENSIONS;
  const [stub, work] = [stubFiles()[entry], `export class ${className} {}`];
  expect((await readStudent({ ...MAIN, [entry]: stub, [`${name}-1.ts`]: work })).files[entry]).toBe(work);
  expect((await readStudent({ ...MAIN, [entry]: stub, [`${name}.ts`]: "export const a = 1;" })).files[entry]).toBe(
    stub,
  );
});

it("a helper is kept whatever it and its folders are called", async () => {
  const work = {
    "file-system.ts": `import "./fs.config"; import "./lib/base/x";${WORK}`,
    "fs.config.ts": "1",
    "lib/base/x.ts": "2",
  };
  const inFolder = Object.fromEntries(Object.entries(work).map(([path, text]) => [`test/${path}`, text]));
  expect((await readStudent(inFolder)).files).toEqual(work);
});

it.each([
  ["part-1", "part-1-2.ts"],
  ["utf-8", "utf-8 (1).ts"],
  ["fs.util", "fs-1.util.ts"],
  ["fs.util", "fs.util-1.ts"],
  ["bits", "bits (1)-2.ts.txt"],
])("the import of %s finds %s", async (imported, name) => {
  const { files } = await readStudent({ "file-system.ts": `import "./${imported}.js";${WORK}`, [name]: "1" });
  expect(files[`${imported}.ts`]).toBe("1");
});

it("another folder's index.ts does not stand in for a missing import", async () => {
  const { files } = await readStudent({ "file-system.ts": `import "./bits";${WORK}`, "base/index.ts": "1" });
  expect(Object.keys(files)).toEqual(["file-system.ts"]);
});

it("an extension under any name is known by its class", async () => {
  const [{ entry, className }] = EXTENSIONS;
  const work = `export class ${className} {}`;
  const { files } = await readStudent({ ...KIT, "skeleton/file-system.ts": WORK, "skeleton/part two.ts": work });
  expect(files[entry]).toBe(work);
});

it.each([
  ["file-system.ts", "./skeleton/base/index.js"],
  ["skeleton/mine/file-system.ts", "../base/index.js"],
])("a solution that was moved to %s still finds the base", async (path, base) => {
  const { files } = await readStudent({ ...KIT, [path]: `import "${base}";${WORK}` });
  expect(files["file-system.ts"]).toBe(`import "./base/index.js";${WORK}`);
});

it("an extension that was moved beside the main file still finds it", async () => {
  const [{ entry, name, className }] = EXTENSIONS;
  const source = (up) => `import "${up}/base/index.js"; import "${up}/file-system"; export class ${className} {}`;
  expect((await readStudent({ ...MAIN, [`${name}.ts`]: source(".") })).files[entry]).toBe(source(".."));
});
