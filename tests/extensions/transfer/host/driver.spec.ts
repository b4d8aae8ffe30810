import * as real from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, expect, it } from "vitest";
import { createDriver } from "./driver.js";
import { MOST_BYTES, MOST_FILES, MOST_OPEN } from "./scratch-folder.js";

const home = real.mkdtempSync(join(tmpdir(), "spifs-host-"));
const [scratchFolder, neighbour] = [join(home, "scratch"), join(home, "neighbour")];
real.mkdirSync(scratchFolder);
real.writeFileSync(neighbour, "not yours");
const driver = createDriver({ scratchFolder });
const { fs } = driver.modules;

beforeEach(() => driver.reset());
afterAll(() => {
  driver.reset();
  real.rmSync(home, { recursive: true });
});

function codeOf(action) {
  try {
    action();
    return "went ahead";
  } catch (error) {
    return error.code;
  }
}

it.each([neighbour, "../neighbour", "/scratch/../neighbour", "..\\neighbour", "/scratchy/neighbour"])(
  "a path outside the scratch folder is refused by every function: %#",
  (path) => {
    fs.writeFileSync("mine", "x");
    const calls = [
      ...["readFileSync", "statSync", "lstatSync", "accessSync", "readdirSync", "openSync", "unlinkSync", "rmSync"].map(
        (name) => () => fs[name](path),
      ),
      () => fs.writeFileSync(path, "x"),
      () => fs.appendFileSync(path, "x"),
      () => fs.renameSync("mine", path),
      () => fs.renameSync(path, "mine"),
    ];
    expect(new Set(calls.map(codeOf))).toEqual(new Set(["EACCES"]));
    expect(fs.existsSync(path)).toBe(false);
    expect(real.readFileSync(neighbour, "utf8")).toBe("not yours");
  },
);

it.skipIf(process.platform === "win32")("it makes no link, and follows none", () => {
  real.symlinkSync(neighbour, join(scratchFolder, "link"));
  expect(codeOf(() => fs.readFileSync("link"))).toBe("EACCES");
  expect(() => fs.symlinkSync("a", "b")).toThrow("a solution may not use");
});

it("a descriptor that it did not hand out is not open", () => {
  const fd = real.openSync(neighbour, "r+");
  const codes = [() => fs.readFileSync(fd), () => fs.writeSync(fd, "x"), () => fs.closeSync(fd)].map(codeOf);
  real.closeSync(fd);
  expect(codes).toEqual(["EBADF", "EBADF", "EBADF"]);
});

it("bytes are bounded, also for a write far past the end, and removing a file gives its room back", () => {
  expect(codeOf(() => fs.writeFileSync("big", new Uint8Array(MOST_BYTES + 1)))).toBe("ENOSPC");
  expect(real.statSync(join(scratchFolder, "big")).size).toBe(MOST_BYTES);
  fs.unlinkSync("big");
  const fd = fs.openSync("sparse", "w");
  expect(codeOf(() => fs.writeSync(fd, Uint8Array.of(1), 0, 1, 2 ** 40))).toBe("ENOSPC");
  expect(fs.writeSync(fd, Uint8Array.of(1))).toBe(1);
});

it("files and descriptors are bounded, and a reset frees them all", () => {
  for (let i = 0; i < MOST_FILES; i++) fs.writeFileSync(`file${i}`, "");
  expect(codeOf(() => fs.writeFileSync("more", ""))).toBe("ENOSPC");
  for (let i = 0; i < MOST_OPEN; i++) fs.openSync("file0");
  expect(codeOf(() => fs.openSync("file0"))).toBe("EMFILE");
  driver.reset();
  expect(driver.methods.inspectHost()).toEqual({ openCount: 0, files: [], room: MOST_BYTES });
});

it("a path as node:path makes it on Windows leads to the same file, and a device's name to none", () => {
  fs.writeFileSync("C:\\scratch\\notes", "hello");
  expect(fs.readFileSync("/scratch/notes", "utf8")).toBe("hello");
  expect(codeOf(() => fs.writeFileSync("NUL.txt", ""))).toBe("EINVAL");
});

it.skipIf(process.platform === "win32")("ordinary use gives what Node's own functions give", () => {
  const story = (api, folder) => {
    const [a, b] = [`${folder}/a`, `${folder}/b`];
    const buffer = new Uint8Array(6);
    api.writeFileSync(a, "68656c6c6f", "hex");
    api.appendFileSync(a, Uint8Array.of(33));
    const fd = api.openSync(a, "r+");
    return [
      api.readSync(fd, buffer, 1, 2, null),
      api.writeSync(fd, "LL"),
      api.writeSync(fd, Uint8Array.of(1, 72), { offset: 1, position: 0 }),
      api.readSync(fd, buffer, { offset: 3 }),
      api.readSync(fd, buffer, 0, 6, 99),
      api.fstatSync(fd).size,
      api.closeSync(fd),
      api.renameSync(a, b),
      [buffer, api.readFileSync(b, "utf8"), api.readdirSync(folder), api.statSync(a, { throwIfNoEntry: false })],
      [a, `${b}/x`, folder].map((path) => codeOf(() => api.readFileSync(path))),
      [b, `${a}/x`, folder].map((path) => codeOf(() => api.writeFileSync(path, "", { flag: "wx" }))),
    ];
  };
  expect(story(fs, "/scratch")).toEqual(story(real, real.mkdtempSync(join(home, "plain-"))));
});
