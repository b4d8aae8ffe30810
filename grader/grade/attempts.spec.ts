import { describe, expect, it, vi } from "vitest";
import { fat, LATE_POLICY, main, NEEDS_BITS, REQUIRED, SYSTEMS, term } from "./term.fixture.js";

vi.mock("./run/saved-judge.js", () => import("./term.fixture.js"));

const MAIN = "file-system.ts";
const DATED = ["canvas", "blackboard", "brightspace", "gradescope"];
const ruleFor = (id, rule) => `students: { ${JSON.stringify(id)}: { ${rule} } }\n`;

/** Ann hands in `first` on time, and `second` on `day`, which comes in a later download. */
async function twice(system, course, first, second, day = 9) {
  const name = SYSTEMS[system];
  const space = term(course, { "class-1": name(8, first), "class-2": name(day, second) });
  await space.grade(["class-1"]);
  const graded = await space.add(["class-2"]);
  expect(graded.submissions).toHaveLength(1);
  return { ...space, ...graded, ann: graded.submissions[0] };
}

describe.each(Object.keys(SYSTEMS))("on %s", (system) => {
  it("a partial upload keeps the extension and the imported file, and says so", async () => {
    const first = { [MAIN]: main(5, NEEDS_BITS), "bits.ts": "export {};", "fat.ts": fat(10) };
    const { ann, said } = await twice(system, REQUIRED, first, { [MAIN]: main(10, NEEDS_BITS) });
    expect(ann).toMatchObject({ score: 140, attempt: { number: 2, of: 2 } });
    expect(ann.notices).toEqual([expect.stringContaining("lacks bits.ts, extensions/fat.ts")]);
    expect(said).toMatch(/newer hand-in replaces an older one: .*class-2/);
    expect(said).toContain("files from an earlier attempt");
  });

  it("an upload of the extension alone keeps part one", async () => {
    const { ann } = await twice(system, REQUIRED, { [MAIN]: main(10), "fat.ts": fat(5) }, { "fat.ts": fat(10) });
    expect(ann.score).toBe(140);
  });
});

describe.each(DATED)("with the times of %s", (system) => {
  it("the same source sent again is not late", async () => {
    const { ann } = await twice(system, LATE_POLICY, { [MAIN]: main(10) }, { [MAIN]: `${main(10)}\r\n` }, 11);
    expect(ann).toMatchObject({ score: 100, notices: [expect.stringContaining("same source as attempt 1")] });
  });

  it("an attempt on time that earns more is reported, and the course file chooses", async () => {
    const { ann, said, write, add } = await twice(system, LATE_POLICY, { [MAIN]: main(9) }, { [MAIN]: main(10) }, 11);
    expect(ann.score).toBe(80);
    expect(said).toContain("Attempt 1 earns 90/100, and the latest 80/100 after its late penalty");
    for (const choice of ["  attempt: best\n", ruleFor(ann.id, "attempt: 1, daysLate: 2")]) {
      write("course.yaml", LATE_POLICY + choice);
      expect((await add([])).submissions).toMatchObject([{ score: 90, attempt: { number: 1 } }]);
    }
  });

  it("the newer attempt counts in whatever order the downloads come", async () => {
    const name = SYSTEMS[system];
    const { grade, add } = term("", { old: name(7, { [MAIN]: main(9) }), new: name(8, { [MAIN]: main(6) }) });
    expect((await grade(["new", "old"])).submissions).toMatchObject([{ score: 60 }]);
    await grade(["new"]);
    expect((await add(["old"])).submissions).toMatchObject([{ score: 60 }]);
  });
});

it("with late.attempt: best, a late attempt that still earns more counts", async () => {
  const course = `${LATE_POLICY}  attempt: best\n`;
  const { ann } = await twice("blackboard", course, { [MAIN]: main(7) }, { [MAIN]: main(10) }, 11);
  expect(ann).toMatchObject({ score: 80, late: { days: 2 } });
});

it("an attempt with no time is never assumed to be on time", async () => {
  const course = `${LATE_POLICY}  attempt: best\n${ruleFor("12", "daysLate: 2")}`;
  const { ann, said } = await twice("moodle", course, { [MAIN]: main(9) }, { [MAIN]: main(10) });
  expect(ann.score).toBe(80);
  expect(said).toContain("90/100 if it was on time");
});

it("Canvas's late and on-time files in one folder are two attempts", async () => {
  const files = { ...SYSTEMS.canvas(8, { [MAIN]: main(5) }), ...SYSTEMS.canvas(11, { "file-system-1.ts": main(10) }) };
  expect((await term(LATE_POLICY, { all: files }).grade(["all"])).scores).toEqual({ 4411: 80 });
});

it("a latest attempt with no solution points to the earlier one", async () => {
  const { ann, write, add } = await twice("brightspace", "", { [MAIN]: main(9) }, { "essay.pdf": "%PDF" });
  expect(ann.reason).toMatch(/Oct 9, 2026 600 PM\/essay\.pdf .*class-2.*attempt: 1/);
  write("course.yaml", ruleFor("101", "attempt: 1"));
  expect((await add([])).scores).toEqual({ 101: 90 });
});

it("an optional extension that was left out and would lower the grade needs review", async () => {
  const { ann, write, add } = await twice("canvas", "", { [MAIN]: main(9), "fat.ts": fat(1) }, { [MAIN]: main(10) });
  expect(ann).toMatchObject({ status: "needs-review", reason: expect.stringContaining("earlierFiles: false") });
  for (const [value, score, maxScore] of [
    [false, 100, 100],
    [true, 104, 140],
  ]) {
    write("course.yaml", ruleFor("4411", `earlierFiles: ${value}`));
    expect((await add([])).submissions).toMatchObject([{ score, maxScore }]);
  }
});

it("when only the order of the paths says which is newer, a guess that would cost marks needs review", async () => {
  const { grade } = term("", { a: SYSTEMS.moodle(8, { [MAIN]: main(6) }), b: SYSTEMS.moodle(8, { [MAIN]: main(9) }) });
  expect(await grade(["a", "b"])).toMatchObject({ scores: { 12: 90 }, said: expect.stringContaining("given later") });
  const [ann] = (await grade(["b", "a"])).submissions;
  expect(ann.reason).toMatch(
    /assignsubmission_file in .*b and .*assignsubmission_file in .*a differ.*90\/100 and 60\/100/,
  );
});

it("folders of one name in two sections may be two students", async () => {
  const downloads = {
    "class-a": SYSTEMS.folder(8, { [MAIN]: main(6) }),
    "class-b": SYSTEMS.folder(8, { [MAIN]: main(9) }),
  };
  const { submissions } = await term("", downloads).grade(["class-a", "class-b"]);
  expect(submissions).toMatchObject([{ score: null, reason: expect.stringMatching(/class-a and ann in .*class-b/) }]);
});

it("an old download that is given again does not undo newer work", async () => {
  const { add } = await twice("moodle", "", { [MAIN]: main(6) }, { [MAIN]: main(9) });
  expect(await add(["class-1"])).toMatchObject({ scores: { 12: 90 }, said: expect.stringContaining("added before") });
});

it("one id in two systems is not one student", async () => {
  const { grade } = term("", { a: SYSTEMS.moodle(8, { [MAIN]: main(6) }), b: { "bo_12_5_file-system.ts": main(9) } });
  expect((await grade(["a", "b"])).scores).toEqual({ 12: null, "12-2": null });
});

it("a name with a new id in a later download is reported, and --student joins the two", async () => {
  const late = { "Ann Abel_77_assignsubmission_file/file-system.ts": main(9) };
  const { grade, add } = term("", { a: SYSTEMS.moodle(8, { [MAIN]: main(6) }), late });
  await grade(["a"]);
  expect((await add(["late"])).said).toContain("--add --student 12");
  expect((await add(["late"], { student: "12" })).scores).toEqual({ 12: 90 });
});

describe("a file that came by email", () => {
  const download = {
    ...SYSTEMS.canvas(11, { [MAIN]: main(5), "fat.ts": fat(10) }),
    "bakerben_4412_1_file-system.ts": main(7),
  };

  it.each(["4411.ts", "Ann Abel.ts", "abelann.ts", "aabel.ts"])("is known by the name %s", async (name) => {
    const { grade, add, write, at } = term(LATE_POLICY, { download });
    write(
      "export.csv",
      'Student,ID,SIS Login ID,Section,SPIFS (1)\n Points Possible,,,,140\n"Abel, Ann",4411,aabel,A,\n',
    );
    await grade(["download"], { gradebook: { path: at("export.csv") } });
    write(name, main(10));
    const { scores, submissions, said } = await add([name]);
    expect(scores).toEqual({ 4411: 112, 4412: 70 });
    expect(submissions[0].origin).toMatchObject({ lms: "canvas", path: name, feedbackPrefix: expect.any(String) });
    expect(said).toContain("outside the LMS with no time");
  });

  it("finds its student among cloned repositories", async () => {
    const clones = { "os-spifs-aabel/file-system.ts": main(5), "os-spifs-bbaker/file-system.ts": main(7) };
    const { grade, add, write } = term("", { clones });
    await grade(["clones"]);
    write("aabel.ts", main(10));
    expect((await add(["aabel.ts"])).scores).toEqual({ "os-spifs-aabel": 100, "os-spifs-bbaker": 70 });
  });

  it("may be several attachments, or text", async () => {
    const { grade, add, write } = term("", { download });
    await grade(["download"]);
    const mail = { "code.txt": main(10, NEEDS_BITS), "bits.ts": "export {};", "fat.ts": fat(10) };
    for (const [name, text] of Object.entries(mail)) write(`mail/${name}`, text);
    const paths = Object.keys(mail).map((name) => `mail/${name}`);
    expect((await add(paths, { student: "4412" })).scores).toEqual({ 4411: 90, 4412: 140 });
  });

  it.each(["mail/file-system.ts", "mail/fixed.ts"])("is named in a warning as it was given: %s", async (path) => {
    const { grade, add, write, at } = term("", { download });
    await grade(["download"]);
    write(path, main(10));
    const { said } = await add([path], { student: "4412" });
    expect(said).toContain(`older one: 4412 (${at(path)})`);
  });

  it("is a new student until --student says whose it is", async () => {
    const { grade, add, write } = term("", { download });
    await grade(["download"]);
    write("mail/fixed.ts", main(10));
    expect(await add(["mail/fixed.ts"])).toMatchObject({
      scores: { fixed: 100 },
      said: expect.stringContaining("--student"),
    });
    expect((await add(["mail/fixed.ts"], { student: "Ben Baker" })).scores).toEqual({ 4411: 90, 4412: 100 });
    await expect(add(["download"], { student: "4411" })).rejects.toThrow(/holds several: 4411, 4412/);
  });
});

describe("Canvas's feedback is named after the newest attachment", () => {
  const [old, late] = [SYSTEMS.canvas(8, { [MAIN]: main(9) }), SYSTEMS.canvas(11, { [MAIN]: main(5) })];

  it.each([
    ["the earlier attempt is chosen", ruleFor(4411, "attempt: 1"), ["old", "late"]],
    ["the earlier attempt is the best", "  attempt: best\n", ["old", "late"]],
    ["the downloads come in the wrong order", "  attempt: best\n", ["late", "old"]],
  ])("when %s", async (_, choice, downloads) => {
    const { submissions } = await term(LATE_POLICY + choice, { old, late }).grade(downloads);
    expect(submissions).toMatchObject([{ score: 90, origin: { feedbackPrefix: "abelann_LATE_4411_1100_" } }]);
  });

  it("when two downloads were unpacked into one folder, however long the numbers", async () => {
    const both = { "abelann_4411_99_file-system.ts": main(9), "abelann_4411_10000000000000001_fat.ts": fat(9) };
    const { submissions } = await term("", { both }).grade(["both"]);
    expect(submissions[0].origin.feedbackPrefix).toBe("abelann_4411_10000000000000001_");
  });
});
