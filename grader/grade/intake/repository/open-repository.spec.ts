import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { execaSync } from "execa";
import { expect, it } from "vitest";
import { workspace } from "../../../cli/cli.fixture.js";
import { defaultCourse } from "../../../course/load-course.js";
import { commitRule } from "../../commit-rule.js";
import { identifyStudents } from "../../identify-students.js";
import { readAttempts } from "../intake.js";
import { measurePack } from "./measure-pack.js";

const work = (version) => `export class FileSystem extends BaseFileSystem { version = ${version}; }\n`;
const COURSE = { ...defaultCourse(), due: "2026-10-09T23:59:59", timeZone: "America/New_York" };
const [EARLY, ON_TIME, LATE] = ["2026-10-01T12:00:00-04:00", "2026-10-09T23:59:30-04:00", "2026-10-10T09:00:00-04:00"];

/** A class of repositories, each with a commit of file-system.ts for every [time, text]. */
function classOf(repositories) {
  const space = workspace();
  const git = (name, args, time = EARLY) =>
    execaSync("git", ["-c", "user.name=Made Up", "-c", "user.email=m@example.edu", ...args], {
      cwd: join(space.folder, "class", name),
      env: { GIT_COMMITTER_DATE: time, GIT_CONFIG_GLOBAL: join(space.folder, "none"), GIT_CONFIG_NOSYSTEM: "1" },
    });
  for (const [name, commits] of Object.entries(repositories)) {
    for (const [index, [time, text]] of commits.entries()) {
      space.write(`class/${name}/skeleton/file-system.ts`, text);
      if (index === 0) git(name, ["init"]);
      git(name, ["add", "."]);
      git(name, ["commit", "-m", "Work"], time);
    }
  }
  async function read(commit, course = COURSE) {
    const commits = commitRule(commit, course, (handIns) => identifyStudents(handIns, {}).handIns);
    const { attempts } = await readAttempts([join(space.folder, "class")], { commits });
    const found = attempts.map(({ contents, doubt }) => ({
      text: contents.texts.get("skeleton/file-system.ts"),
      doubt,
    }));
    return { found };
  }
  return { ...space, git, read };
}

const HISTORY = [
  [EARLY, work(1)],
  [ON_TIME, work(2)],
  [LATE, work(3)],
];

it.skipIf(process.platform === "win32")("no hook, filter or setting runs, and no link is followed", async () => {
  const { read, git, write, folder } = classOf({ ann: HISTORY.slice(1), zed: HISTORY.slice(0, 1) });
  const marker = join(folder, "ran");
  const trap = `touch '${marker}'`;
  write("class/ann/.git/info/attributes", "* filter=trap diff=trap\n");
  write("class/ann/.git/hooks/post-checkout", `#!/bin/sh\n${trap}\n`);
  execaSync("chmod", ["+x", join(folder, "class/ann/.git/hooks/post-checkout")]);
  for (const key of ["filter.trap.smudge", "filter.trap.clean", "diff.trap.textconv", "core.fsmonitor", "core.pager"]) {
    git("ann", ["config", key, `${trap}; cat`]);
  }
  for (const name of ["objects", "refs"]) {
    rmSync(join(folder, "class/zed/.git", name), { recursive: true });
    symlinkSync(join(folder, "class/ann/.git", name), join(folder, "class/zed/.git", name));
  }

  await read("last");
  expect((await read("before-due")).found).toMatchObject([
    { text: work(2), doubt: undefined },
    { text: undefined, doubt: expect.stringContaining("its own folder holds no commit") },
  ]);
  expect(existsSync(marker)).toBe(false);
  // The traps are real: git springs them.
  git("ann", ["-c", "core.fsmonitor=false", "checkout", "--force", "HEAD~"]);
  expect(existsSync(marker)).toBe(true);
});

it.each(["true", "false"])("measures a pack as git does, with deltas by offset: %s", (byOffset) => {
  const lines = Array.from({ length: 2000 }, (_, line) => `// ${line * line}\n`).join("");
  const { git, folder } = classOf({ ann: HISTORY.map(([time, text]) => [time, lines + text]) });
  git("ann", ["-c", `repack.useDeltaBaseOffset=${byOffset}`, "repack", "-adf"]);
  const packs = join(folder, "class/ann/.git/objects/pack");
  const read = (ending) =>
    readFileSync(
      join(
        packs,
        readdirSync(packs).find((name) => name.endsWith(ending)),
      ),
    );
  const { stdout } = git("ann", ["cat-file", "--batch-all-objects", "--batch-check=%(objectsize) %(deltabase)"]);
  const total = stdout.split("\n").reduce((sum, line) => sum + parseInt(line), 0);

  expect(stdout).toMatch(/ 0*[1-9a-f]/);
  expect(measurePack(read(".idx"), read(".pack"), total)).toBe(total);
  expect(() => measurePack(read(".idx"), read(".pack"), total - 1)).toThrow("it unpacks to over");
});

// An object starts with its type and its size, low bits first. A delta then has its base's distance, and two sizes.
const BLOB_OF_512_MIB = [0xb0, 0x80, 0x80, 0x80, 0x10];
const deltaOf = (distance, size) => [0x60 + 1 + size.length, distance, ...deflateSync(Buffer.from([1, ...size]))];

it.each([
  ["a huge file", 0, BLOB_OF_512_MIB, "a file of over 256 MiB"],
  ["a small delta that makes a huge file", 1, [0x31, ...deltaOf(1, [0x80, 0x80, 0x80, 0x80, 2])], "a file of over 256"],
  ["a huge base that the index leaves out", 5, [...BLOB_OF_512_MIB, ...deltaOf(5, [1])], "a file of over 256 MiB"],
  ["a size with no end", 0, Array(20).fill(0xff), "one of its packs is damaged"],
])("a pack with %s needs review, and is not unpacked", async (_, listed, objects, doubt) => {
  const { read, write } = classOf({ ann: HISTORY.slice(0, 1) });
  const index = Buffer.alloc(1100);
  index.writeUInt32BE(1, 1028);
  index.writeUInt32BE(12 + listed, 1056);
  write("class/ann/.git/objects/pack/forged.idx", index);
  write("class/ann/.git/objects/pack/forged.pack", Buffer.from([...Array(12).fill(0), ...objects]));
  expect((await read("before-due")).found).toMatchObject([{ doubt: expect.stringContaining(doubt) }]);
});

it("the last commit before the deadline needs a deadline", () => {
  expect(() => commitRule("before-due", defaultCourse(), (handIns) => handIns)).toThrow(/due and timeZone/);
});
