import { mkdirSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";
import { execaSync } from "execa";
import { describe, expect, it, vi } from "vitest";
import { loadCourse } from "../../../course/load-course.js";
import { republish } from "../../publish.js";
import { catching, fat, main, term } from "../../term.fixture.js";
import { STUB } from "../intake.fixture.js";
import { readReftables } from "./reftable.js";

vi.mock("../../run/saved-judge.js", () => import("../../term.fixture.js"));

const COURSE = "due: 2026-10-09 23:59\ntimeZone: UTC\nlate: { percentPerDay: 10 }\n";
const MAIN = "skeleton/file-system.ts";

/** A course with one made-up repository, `hosted`, whose main branch holds the starter. */
function hosted(course = COURSE, ...initFlags) {
  const space = term(course);
  const git = (folder, args, day = 1) =>
    execaSync("git", ["-c", "user.name=Made Up", "-c", "user.email=m@example.edu", ...args.split(" ")], {
      cwd: space.at(folder),
      env: {
        GIT_COMMITTER_DATE: `2026-10-${String(day).padStart(2, "0")}T12:00:00Z`,
        GIT_CONFIG_GLOBAL: space.at("none"),
        GIT_CONFIG_NOSYSTEM: "1",
      },
    }).stdout;
  const commit = (day, files) => {
    space.put("hosted", files);
    git("hosted", "add .");
    git("hosted", "commit -m Work", day);
  };
  mkdirSync(space.at("hosted"));
  git("hosted", ["init -b main", ...initFlags].join(" "));
  commit(1, { [MAIN]: STUB, "README.md": "The kit" });
  const clone = (...flags) => {
    rmSync(space.at("class"), { recursive: true, force: true });
    git(".", ["clone", ...flags, pathToFileURL(space.at("hosted")), "class/ann"].join(" "));
  };
  const ann = async (run) => {
    const { submissions, said } = await run;
    return { ...submissions[0], said };
  };
  return {
    ...space,
    git,
    commit,
    clone,
    grade: (choice) => ann(space.grade(["class"], { commit: choice })),
    add: (choice, paths = ["class"]) => ann(space.add(paths, { commit: choice })),
    grant: (days) => space.write("course.yaml", `${course}students: { ann: { extraDays: ${days} } }\n`),
  };
}
const review = (text) => ({ score: null, reason: expect.stringContaining(text) });

describe("work on another branch", () => {
  function onBranch(onMain) {
    const repository = hosted();
    const { git, commit } = repository;
    git("hosted", "checkout -b work");
    commit(8, { [MAIN]: main(10) });
    git("hosted", "checkout main");
    commit(9, onMain);
    return repository;
  }

  it.each([undefined, "last", "before-due"])("is no 0 with --commit %s, and the advice works", async (choice) => {
    const { git, clone, grade, add } = onBranch({ "README.md": "See my branch" });
    clone();
    expect(await grade(choice)).toMatchObject(review("other work in branch origin/work"));
    git("class/ann", "checkout work");
    expect(await add(choice)).toMatchObject({ score: 100 });
  });

  it("needs review beside a draft that earns nothing, and gets a warning beside one that earns more", async () => {
    const { commit, clone, grade } = onBranch({ [MAIN]: main(0) });
    clone();
    expect(await grade()).toMatchObject(review("origin/work"));
    commit(9, { [MAIN]: main(3) });
    clone();
    expect(await grade()).toMatchObject({ score: 30, said: expect.stringContaining("ann (branch origin/work)") });
  });

  it("may be in a tag, in a branch that was not cloned, or not committed", async () => {
    const { git, clone, grade, put } = onBranch({ "README.md": "See my tag" });
    clone("--single-branch");
    expect(await grade()).toMatchObject(review("only one branch was cloned"));
    git("hosted", "tag -m Done final work");
    git("hosted", "branch -D work");
    clone();
    put("class/ann", { [MAIN]: main(5) });
    expect(await grade("before-due")).toMatchObject(review("tag final, the folder's uncommitted files"));
  });

  it("is not suspected in merged branches, old tags or branches of stubs", async () => {
    const { git, commit, clone, grade } = hosted();
    git("hosted", "checkout -b feedback");
    commit(2, { "README.md": "Well done" });
    git("hosted", "checkout main");
    commit(3, { [MAIN]: main(0, "// A draft\n") });
    git("hosted", "branch old");
    git("hosted", "tag -m Draft v1");
    commit(4, { [MAIN]: main(0) });
    clone();
    expect(await grade()).toMatchObject({ score: 0 });
  });
});

describe("lateness", () => {
  it.each([
    ["the README", "", { "README.md": "Mine" }, 0],
    ["a file that nothing imports", "", { "skeleton/notes.ts": "let a;" }, 0],
    ["a test that earns nothing", "", { "tests/mine.test.ts": catching(1) }, 0],
    ["an extension that is switched off", 'partTwo: { mode: "off" }\n', { "skeleton/extensions/fat.ts": fat(9) }, 0],
    ["a test that earns points", "ownTests: { points: 10 }\n", { "tests/mine.test.ts": catching(1) }, 2],
    ["an imported file", "", { "skeleton/bits.ts": "let b;" }, 2],
  ])("after a late change to %s", async (_what, settings, files, days) => {
    const { commit, clone, grade } = hosted(COURSE + settings);
    commit(8, { [MAIN]: main(10, 'import "./bits.js";\n'), "skeleton/bits.ts": "let a;" });
    commit(11, files);
    commit(20, { "README.md": "For my portfolio" });
    clone();
    expect((await grade("last")).late?.days ?? 0).toBe(days);
    expect((await grade("before-due")).said.includes("after the deadline were not graded: ann")).toBe(days > 0);
  });

  it("a late change that is taken back costs nothing", async () => {
    const { commit, clone, grade } = hosted();
    for (const [day, tenths] of Object.entries({ 8: 10, 11: 9, 12: 10 })) commit(day, { [MAIN]: main(tenths) });
    clone();
    expect(await grade("last")).toMatchObject({ score: 100, submittedAt: "2026-10-08T12:00:00Z" });
  });
});

describe("more days", () => {
  function drafts(...days) {
    const repository = hosted();
    for (const [at, day] of days.entries()) repository.commit(day, { [MAIN]: main(at + 1) });
    repository.clone();
    return repository;
  }

  it("take effect when the clones are gone, and can be taken back", async () => {
    const { at, out, grade, add, grant } = drafts(8, 10, 11, 12);
    expect(await grade("before-due")).toMatchObject({ score: 10 });
    rmSync(at("class"), { recursive: true });
    grant(2);
    const { results } = await republish(out, await loadCourse(at("course.yaml")));
    expect(results.submissions).toMatchObject([review("Run spifs grade --add")]);
    expect(await add(undefined, [])).toMatchObject({ score: 30, said: expect.stringContaining("not graded: ann") });
    grant(3);
    expect(await add(undefined, [])).toMatchObject({ score: 40, said: expect.not.stringContaining("not graded") });
    grant(0);
    expect(await add(undefined, [])).toMatchObject({ score: 10 });
  });

  it("settle a repository whose work all came late", async () => {
    const { grade, add, grant } = drafts(10);
    expect(await grade("before-due")).toMatchObject(review("No commit before the deadline holds any work"));
    grant(1);
    expect(await add(undefined, [])).toMatchObject({ score: 10 });
  });

  it("reach a commit that was fetched later, and fewer days ask for the clone", async () => {
    const { commit, clone, grade, add, grant } = drafts(8, 10);
    grant(1);
    expect(await grade("before-due")).toMatchObject({ score: 20 });
    commit(12, { [MAIN]: main(9) });
    clone();
    expect(await add("before-due")).toMatchObject({ score: 20 });
    grant(3);
    expect(await add(undefined, [])).toMatchObject({ score: 90 });
    grant(0);
    expect(await add(undefined, [])).toMatchObject(review("Add the clone again"));
    expect(await add("before-due")).toMatchObject({ score: 10 });
  });
});

describe("other kinds of clone", () => {
  it.each([
    ["--reference hosted", "before-due", "repack -a -d", 50],
    ["--depth 1", "before-due", "fetch --unshallow", 50],
    ["--depth 1", "last", "fetch --unshallow", 80],
  ])("one with %s and --commit %s gets advice that works", async (flags, choice, advice, score) => {
    const { git, commit, clone, grade, add } = hosted();
    commit(8, { [MAIN]: main(5) });
    commit(11, { [MAIN]: main(10) });
    clone(flags);
    expect(await grade()).toMatchObject({ score: 100 });
    expect(await grade(choice)).toMatchObject(review(`git ${advice}`));
    git("class/ann", advice);
    expect(await add(choice)).toMatchObject({ score });
  });

  it("a partial clone and a SHA-256 one say what they are", async () => {
    for (const [flags, cause] of [
      [[], "without --filter"],
      [["--object-format=sha256"], "SHA-256"],
    ]) {
      const { git, commit, clone, grade, add } = hosted(COURSE, ...flags);
      git("hosted", "config uploadpack.allowFilter true");
      commit(8, { [MAIN]: main(5) });
      commit(11, { [MAIN]: main(10) });
      clone("--filter=blob:none");
      expect(await grade("before-due")).toMatchObject(review(cause));
      expect(await add()).toMatchObject({ score: 100 });
    }
  });

  // Git 2.56 wrote these, with blocks of 256 bytes. The second deletes the branch "gone".
  const TABLES = [
    "eJwLcnULYWRgZIACGEOkiIHhB4Oyh6ujizB/UWpasX5GamJKsX5uYmYeQyWSQHp+XqpQoElRlKJ87do/tdunsr5mftxX9vkntyJILeOHLc88b+We2sFoH1pSFnHKsnHLulXcmvk5KbqGTNjkBDgNuLGLG/JgFzfixSbOz2nEjE2cgUGGgcGYgQnm4SIGhrsMDYxIPgK5zZgFu5kmrNjFTdmwi5uxYxc358AubsGJXdySC3s4lh/eVpQtiC34GRhYELGKBxQxMDgwJIG9X5KYXqxfZsjns7S4iklOO5Ix+GDSm7CTbH7q829hD0oWBsYgHOmHCKvBQL/kkwAAh4nhFQ==",
    "eJwLcnULYWRgZIACURhdxMBgzFBRlJpWrJ+RmphSrJ+en5fKwMAgw8AYhEMLA5GAX5/DGQA76wo6",
  ].map((text) => inflateSync(Buffer.from(text, "base64")));
  const [ON_MAIN, ON_WORK] = ["f0b4e649da6dcab8013f55747658ca3981b4aeaa", "5134725a211f7dadfc7db79505eb03e38e76f3f9"];

  it("reftables give the refs that git shows", () => {
    expect(Object.fromEntries(readReftables(TABLES))).toEqual({
      HEAD: "ref: refs/heads/main",
      "refs/heads/main": ON_MAIN,
      ...Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`refs/heads/old-${at + 1}`, ON_MAIN])),
      "refs/heads/wörk": ON_WORK,
      "refs/tags/v1": "4ca5737a021e2b590153c162ec56c9064e279fda",
    });
    expect(() => readReftables([TABLES[0].subarray(0, 100)])).toThrow("damaged");
  });

  it("a reftable clone is read", async () => {
    const { at, git, commit, clone, grade, write } = hosted();
    git("hosted", "checkout -b work");
    commit(8, { [MAIN]: main(10) });
    git("hosted", "checkout main");
    clone();
    // The git that runs these specs may not write reftables, so the tables above get this clone's ids.
    const [head, work] = ["main", "work"].map((name) => git("hosted", `rev-parse ${name}`));
    for (const [index, table] of TABLES.entries()) {
      const hex = table.toString("hex").replaceAll(ON_MAIN, head).replaceAll(ON_WORK, work);
      write(`class/ann/.git/reftable/${index}.ref`, Buffer.from(hex.replace(/4ca5737a.{32}/, head), "hex"));
    }
    write("class/ann/.git/reftable/tables.list", "0.ref\n1.ref\n");
    write("class/ann/.git/HEAD", "ref: refs/heads/.invalid\n");
    for (const name of ["refs", "packed-refs"]) rmSync(at(`class/ann/.git/${name}`), { recursive: true });
    expect(await grade("before-due")).toMatchObject({ ...review("branch wörk"), submittedAt: "2026-10-01T12:00:00Z" });
  });
});
