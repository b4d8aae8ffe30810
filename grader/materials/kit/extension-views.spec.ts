import { describe, expect, it } from "vitest";
import { TestDisk } from "../../../engine/judge/test-disk.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { BaseFileSystem } from "../../../skeleton/base/index.js";
import { FileSystem } from "../../../skeleton/file-system.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { discoverTests } from "../../course/parts/discover.js";
import { projectPath } from "../../support/project-path.js";
import { diskImage } from "./tools/disk/disk-image.js";
import { layoutOf } from "./tools/disk/survey.js";
import { drawPanel, FollowedPanels } from "./tools/view/draw-panels.js";
import { FollowedDisk } from "./tools/view/followed-disk.js";

/** A disk of 15 blocks in an extension's format, with what its view makes of it. */
async function prepared(name, files, placement = {}) {
  const { view, ...part } = EXTENSIONS.find((one) => one.name === name);
  const layout = layoutOf((await discoverTests(part))[0]);
  expect(layout).toBe(part.layout ?? BASE_PART.layout);
  const image = diskImage(Buffer.alloc(16384), { blockSize: 1024 });
  const disk = Object.assign(TestDisk.over(image.bytes, image), {
    write: (offset, bytes) => image.bytes.set(bytes, offset),
  });
  layout.prepare(disk, files, placement);
  const rows = (panel) =>
    drawPanel(view.panels[panel], { disk, calls: [] }).rows.map(({ cells, problem }) =>
      [...cells, problem ?? ""].join(" ").replace(/ +/g, " ").trim(),
    );
  const blocks = () =>
    new FollowedDisk({ ...image, bytes: new Uint8Array(image.bytes) }, layout, view).apply([]).blocks;
  return { bytes: image.bytes, disk, rows, blocks, check: () => view.check(layout.inspect(disk)) };
}

describe("an extension's view", () => {
  it.each(EXTENSIONS)(
    "of $name has a command for each method that the stub adds",
    async ({ entry, className, view }) => {
      const stub = (await import(projectPath("skeleton", entry)))[className].prototype;
      const added = Object.getOwnPropertyNames(stub).filter((name) => !(name in FileSystem.prototype));
      expect(stub).toBeInstanceOf(BaseFileSystem);
      expect(Object.keys(view?.commands ?? {})).toEqual(expect.arrayContaining(added));
    },
  );

  it("of fat gives every block of a chain to its file, and follows a broken chain as far as it goes", async () => {
    const { bytes, disk, rows, blocks } = await prepared("fat", { a: "x".repeat(2100) }, { chains: { a: [4, 0, 2] } });
    const a = { owners: ["a"] };
    expect(blocks()).toEqual({ 0: { owners: ["(table)"] }, 1: a, 3: a, 5: a });
    expect(rows("chains")).toEqual(["a 2100 3 5 → 1 → 3"]);
    expect(rows("fat").slice(0, 4)).toEqual(["0 END (table)", "1 → 3 a", "2 FREE", "3 END a"]);

    bytes.writeInt32LE(5, disk.blockStart(0) + 4);
    expect(rows("chains")).toEqual(['a 2100 2 5 → 1 the chain of "a" (5 → 1 → 5) loops back to block 5']);
    expect(rows("fat")).toContain("3 END 1 block leaked, neither free nor in a file: number 3");
  });

  it("of fat shows every flaw of a table at once, in the judge's words", async () => {
    const files = { a: "x", b: "x".repeat(1100), c: "x" };
    const { bytes, disk, rows } = await prepared("fat", files, { chains: { a: [0], b: [1, 2], c: [3] } });
    const setSlot = (block, slot) => bytes.writeInt32LE(slot, disk.blockStart(0) + 4 * block);
    setSlot(0, 0);
    setSlot(2, 1);
    setSlot(4, 0);
    expect(rows("fat").slice(0, 5)).toEqual([
      "0 FREE (table) block 0 holds the table, so its slot must be END, but it is 0",
      '1 END a, b the chain of "b" (2 → 1) shares block 1 with "a"',
      "2 → 1 b",
      "3 END 1 block leaked, neither free nor in a file: number 3",
      '4 FREE c the chain of "c" (4) has block 4, which is marked free',
    ]);
  });

  it("of directories names blocks by path, counts directories apart, and marks what is lost", async () => {
    const at = { "/": 0, "/a/": 1, "/a/b": 2 };
    const { bytes, disk, rows, blocks, check } = await prepared("directories", { "/a/": "", "/a/b": "hi" }, { at });
    expect(check().holds).toBe("1 file and 1 directory below /");
    expect(Object.values(blocks()).flatMap(({ owners }) => owners)).toEqual(["/", "/a/", "/a/b"]);
    expect(rows("tree").join("\n")).toMatch(/^\/ d0 0 0 1024\n\/a\/ d\d+ 1 1 1024\n\/a\/b f\d+ 2 2 2$/);

    bytes.writeUInt32LE(0, bytes.indexOf("b\0", disk.blockStart(1)) + 16);
    expect(rows("tree").slice(2).join("\n")).toMatch(
      /^\/a\/b d0 .* it names inode 0, as \/ does\n.* no path leads to it$/,
    );
  });

  it("of permissions names the flags", async () => {
    const { rows } = await prepared("permissions", { a: "", b: "" }, { flags: { a: 5 } });
    expect(rows("flags")).toEqual(["a 5 hidden, append-only", "b 0 none"]);
  });

  it("of checksums finds a missing trailer", async () => {
    const { bytes, disk, rows, check } = await prepared("checksums", { a: "123456789" });
    expect(check().damage).toEqual([]);
    bytes.fill(0, disk.blockStart(1) - 8, disk.blockStart(1));
    expect(check().damage).toEqual([expect.stringMatching(/^"a" is damaged/)]);
    expect(rows("trailers")).toEqual(["a 9 0 0x00000000 0xcbf43926 the length is not the size, and the CRCs differ"]);
  });

  it("keeps the bad and the changed rows of a long panel, in their order", () => {
    const rows = Array.from({ length: 100 }, (_, at) => ({ cells: [at], problem: at === 90 ? "bad" : undefined }));
    const panels = new FollowedPanels({
      panels: { all: { title: "", summary: "", draw: () => ({ columns: [""], rows }) } },
    });
    panels.nextStep({ calls: [] });
    rows[50].cells = [-50];
    const [{ rows: shown, rowsLeftOut }] = panels.nextStep({ calls: [] });
    expect(shown.slice(-3).map(({ cells, isChanged }) => `${cells} ${isChanged}`)).toEqual([
      "13 false",
      "-50 true",
      "90 false",
    ]);
    expect(rowsLeftOut).toBe(84);
  });
});
