// A run is killed, and paused, at every one of its writes.
import fs from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { listHistory, readHistory } from "../outputs/record/history.js";
import { readClass } from "../outputs/record/read-class.js";
import { projectPath } from "../support/project-path.js";
import { UserError } from "../support/user-error.js";
import { killedAt, startOtherRun, watchingWrites } from "./interrupt.fixture.js";
import { republish, restore } from "./publish.js";
import { main, outputsOf, term } from "./term.fixture.js";

vi.mock("./run/saved-judge.js", () => import("./term.fixture.js"));
// All the runs here are in one process, so a killed one would otherwise look alive and be waited for.
beforeAll(() => void vi.spyOn(process, "kill").mockReturnValue(false));
afterAll(() => void vi.restoreAllMocks());

const released = (name) => projectPath("reference/released", name);
const DOWNLOADS = {
  first: { "ann_1_10_file-system.ts": main(9) },
  late: { "ben_2_11_file-system.ts": main(6) },
  other: { "cy_3_12_file-system.ts": main(10) },
};

const FOLDERS = {
  async today() {
    const space = term("", DOWNLOADS);
    space.write("export.csv", "Student,ID,Section,SPIFS (1)\n Points Possible,,,100\nAnn,1,A,\nBen,2,A,\nCy,3,A,\n");
    await space.grade(["first"], { gradebook: { path: space.at("export.csv") } });
    return space;
  },
  "1508abd"() {
    const space = term("", DOWNLOADS);
    fs.cpSync(released("1508abd"), space.folder, { recursive: true });
    return space;
  },
  "938715a"() {
    const space = term(fs.readFileSync(released("course.yaml")), DOWNLOADS);
    for (const name of ["results.json", "scores.csv"])
      space.write(`spifs-results/${name}`, fs.readFileSync(released(name)));
    return space;
  },
};

/** `reset` puts the results folder back as it is now. */
function withReset(space) {
  fs.cpSync(space.out, space.at("start"), { recursive: true });
  const reset = () => {
    fs.rmSync(space.out, { recursive: true });
    fs.cpSync(space.at("start"), space.out, { recursive: true });
  };
  return { ...space, reset };
}

/** What a person would open or upload. */
function shownIn(out) {
  const files = Object.entries(outputsOf(out)).filter(
    ([path]) => !/^(\.|record|history|marks|results.prev)/.test(path),
  );
  return Object.fromEntries(files);
}
const scoresOf = ({ submissions }) => Object.fromEntries(submissions.map(({ id, score }) => [id, score]));
const pastOf = (out) => listHistory(out).map(({ name }) => readHistory(out, name).results);

it.each([
  ["today", "--add"],
  ["today", "a forgotten --add"],
  ["1508abd", "--add"],
  ["938715a", "--add"],
])("a kill leaves the old class or the new, and no output of the other: %s's folder, %s", async (release, how) => {
  const { out, grade, reset } = withReset(await FOLDERS[release]());
  const run = () => grade(["late"], { add: how === "--add" });
  const old = { results: readClass(out).results, shown: shownIn(out), past: pastOf(out) };
  await run();
  const whole = { results: readClass(out).results, shown: shownIn(out) };

  const endings = new Set();
  for (let at = 1; reset(), await killedAt(at, run); at++) {
    const { results } = readClass(out);
    const ending = results.submissions.some(({ id }) => id === "2") ? whole : old;
    endings.add(ending);
    expect(results, `write ${at}`).toEqual(ending.results);
    expect(ending.shown, `write ${at}`).toMatchObject(shownIn(out));

    await run();
    // Only spifs similar makes the leads again.
    expect({ "similarity.json": whole.shown["similarity.json"], ...shownIn(out) }, `write ${at}`).toEqual(whole.shown);
    expect(pastOf(out), `write ${at}`).toEqual(expect.arrayContaining([...old.past, old.results]));
    expect(fs.readdirSync(out).filter((name) => /^\.(spifs-drafts|record)/.test(name))).toEqual([]);
  }
  expect(endings.size).toBe(2);
});

describe("a run is paused while another adds Cy", () => {
  let other;
  beforeAll(async () => void (other = await startOtherRun()));
  afterAll(() => other.stop());

  /** Gives how each try ended: the class's scores, and whether the paused run was refused. */
  async function pauseAtEachWrite({ out, at: pathOf, reset }, run) {
    const endings = new Set();
    for (let at = 1; ; at++) {
      reset();
      let [wasPaused, fault] = [false, undefined];
      const pause = (count) => {
        if (count !== at) return;
        wasPaused = true;
        try {
          other.grade([pathOf("other")], { out, add: true, config: pathOf("course.yaml") });
        } catch (error) {
          fault = error;
        }
      };
      const refusal = await watchingWrites(pause, run).then(
        () => undefined,
        (error) => error,
      );
      if (fault) throw fault;
      if (refusal && !(refusal instanceof UserError && /Another run changed/.test(refusal.message))) throw refusal;
      if (!wasPaused) return [...endings].sort();
      endings.add(`${JSON.stringify(scoresOf(readClass(out).results))}${refusal ? " refused" : ""}`);

      // Making the outputs again changes none of them, so none was stale or missing.
      const shown = shownIn(out);
      await republish(out);
      expect(shown, `write ${at}`).toEqual(shownIn(out));
    }
  }

  it("an --add keeps both new students", async () => {
    const space = withReset(await FOLDERS.today());
    expect(await pauseAtEachWrite(space, () => space.add(["late"]))).toEqual(['{"1":90,"2":60,"3":100}']);
  });

  it("a run without --add stops, unless it had already replaced the class", async () => {
    const space = withReset(await FOLDERS.today());
    expect(await pauseAtEachWrite(space, () => space.grade(["late"]))).toEqual([
      '{"1":90,"3":100} refused',
      '{"2":60,"3":100}',
    ]);
  });

  it("so does a restore", async () => {
    const graded = await FOLDERS.today();
    const { replaced } = await graded.add(["late"]);
    const space = withReset(graded);
    expect(await pauseAtEachWrite(space, () => restore(space.out, replaced.keptAs))).toEqual([
      '{"1":90,"2":60,"3":100} refused',
      '{"1":90,"3":100}',
    ]);
  });

  it("a marker's first publishing of a folder from 1508abd loses no student and no mark", async () => {
    const space = withReset(await FOLDERS["1508abd"]());
    const endings = await pauseAtEachWrite(space, () => republish(space.out));
    // The stand-in for the tests gives the sample's code 0, so Ann has only her marks. Ben's are for older code.
    expect(endings.map((it) => JSON.parse(it))).toEqual([{ 3: null, 4411: 9, 4412: null, 4413: expect.any(Number) }]);
    expect(fs.existsSync(join(space.out, ".record"))).toBe(false);
  });
});
