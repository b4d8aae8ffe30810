import { describe, expect, it } from "vitest";
import { failureOf } from "../../../engine/judge/case-failure.js";
import { planRuns } from "../../../engine/judge/plan.js";
import { Session } from "../../../engine/judge/session.js";
import { seededRandom } from "../../../engine/seeded-random.js";
import { GRADED_BUGS } from "../../../reference/own-tests/bugs.js";
import { CORRECT_SOLUTIONS } from "../../../reference/own-tests/solutions.js";
import { Disk } from "../../../skeleton/base/index.js";
import { PRACTICE_BUGS } from "../../../tests/own-tests/practice-bugs.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { loadSuite } from "../../course/parts/suite.js";
import { connectTo } from "./run-own-tests.js";

const { publicTests, hiddenTests } = await loadSuite(BASE_PART);
const [PUBLIC, HIDDEN] = [publicTests, hiddenTests].map((tests) =>
  planRuns(tests, { sizes: [16384], scoring: "findings" }),
);
const SOLUTIONS = CORRECT_SOLUTIONS.map(connectTo);
const BUGS = [...GRADED_BUGS, ...PRACTICE_BUGS];

/** The first case that fails, by its own expectations or by the call checker. */
const firstFailure = (runs, connect, Wrapper) =>
  runs.find((run) => {
    const session = new Session(connect(Wrapper), run.size, 1);
    return failureOf(() => run.case.run(session)) ?? session.log.violations[0];
  })?.case.title;

it("plants 15 to 25 bugs, none of which the kit has", () => {
  expect(GRADED_BUGS.length).toSatisfy((count) => count >= 15 && count <= 25);
  expect(new Set(BUGS.map(({ text }) => text)).size).toBe(BUGS.length);
});

it.each(SOLUTIONS.map((_, at) => at))("solution %i is correct inside its wrapper", (at) => {
  expect(firstFailure([...PUBLIC, ...HIDDEN], SOLUTIONS[at])).toBeUndefined();
});

describe.each(BUGS)("$text", ({ Wrapper }) => {
  it("passes the public tests, in every solution", () => {
    expect(SOLUTIONS.flatMap((connect) => firstFailure(PUBLIC, connect, Wrapper) ?? [])).toEqual([]);
  });

  it("fails the hidden tests", () => {
    expect(firstFailure(HIDDEN, SOLUTIONS[0], Wrapper)).toBeDefined();
  });
});

it("every solution and bug ends on a disk that a case has spoilt, since no watchdog looks at them", () => {
  const random = seededRandom(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  let ended = 0;
  for (const solution of CORRECT_SOLUTIONS) {
    for (const { Wrapper } of GRADED_BUGS) {
      const disk = new Disk(16384);
      const fs = new Wrapper(solution(disk));
      fs.format();
      for (const [index, name] of ["a", "a", "b", "sixteenLetters16"].entries()) {
        const [size, start] = [0, 1].map(() => pick([0, 5, 1025, 16383, 2 ** 31, 2 ** 32 - 1]));
        Object.assign(disk.entry(index), { name, size, start });
      }
      const fds = [0];
      const name = () => pick(["a", "b", "c", ""]);
      const transfer = () => [pick(fds), new Uint8Array(8), pick([0, 8, -1, NaN, 2 ** 40, Infinity])];
      const calls = [
        () => fds.push(fs.open(name())),
        () => fs.close(pick(fds)),
        () => fs.list(),
        ...["create", "remove", "rename", "copy"].map((method) => () => fs[method](name(), name())),
        ...["read", "write"].map((method) => () => fs[method](...transfer())),
      ];
      for (let call = 0; call < 30; call++, ended++) {
        try {
          pick(calls)();
        } catch (error) {
          expect(error).toBeInstanceOf(Error);
        }
      }
    }
  }
  expect(ended).toBe(30 * CORRECT_SOLUTIONS.length * GRADED_BUGS.length);
});
