import { expect, it } from "vitest";
import { decodeFrames } from "../../../engine/sandbox/frame.js";
import { Foresight } from "./foresight.js";

const call = (method, ...args) => ({ setup: [], action: { kind: "call", object: 0, method, args } });
const reply = (value) => ({ outcome: { kind: "returned", value }, buffers: [], changes: [] });
const newRun = (name = "close", size = 16384) => ({ test: { name }, case: {}, size });

/** Opens a file, closes what it was handed, and passes if that gives "closed". */
function openAndClose(connection) {
  const fd = connection.exchange(call("open")).outcome.value;
  return connection.exchange(call("close", fd)).outcome.value === "closed";
}

/** Judges a solution that hands out `fd` and answers `closing` to its close. Says how each run went. */
function judge(habits, runs, { fd = 0, closing = "closed", seed = 1 } = {}) {
  const exchange = ({ action }) => reply(action.method === "open" ? fd : action.args[0] === fd ? closing : "EBADF");
  const play = (script) => {
    const replies = decodeFrames(script).map(exchange);
    return { digest: JSON.stringify(replies), replies: () => replies };
  };
  const foresight = new Foresight(habits, seed);
  const ways = runs.map((run) => {
    let way = "known replies";
    const runCase = (connection) => ((way = "one trip"), openAndClose(connection));
    const isForeseen = foresight.foresees(run);
    if (isForeseen && foresight.passes(run, { play }, runCase)) return way;
    const connection = foresight.record(run, { exchange });
    if (!openAndClose(connection)) return "failed";
    connection.passed();
    return isForeseen ? "wasted trip" : "call by call";
  });
  foresight.remember();
  return ways;
}

function habitsAfter(runs, ...solutions) {
  const habits = [];
  for (const solution of solutions) judge(habits, runs, solution);
  return habits;
}

it("a run takes one trip once its calls are known, and no judging once its replies are", () => {
  const [habits, runs] = [[], [newRun()]];
  expect([1, 2, 3].flatMap(() => judge(habits, runs))).toEqual(["call by call", "one trip", "known replies"]);
  expect(habits).toHaveLength(1);
});

it("replies that have failed fail again", () => {
  const runs = [newRun()];
  const habits = habitsAfter(runs, {}, {});
  expect([1, 2].flatMap(() => judge(habits, runs, { closing: "wrong" }))).toEqual(["failed", "failed"]);
});

it("a reply to a call that the case did not make counts for nothing", () => {
  const run = newRun();
  const foresight = new Foresight(habitsAfter([run], {}), 1);
  const play = () => ({ digest: "new", replies: () => [reply(5), reply("closed")] });
  expect(foresight.passes(run, { play }, openAndClose)).toBe(false);
});

it("too few replies pass nothing", () => {
  const run = newRun();
  const foresight = new Foresight(habitsAfter([run], {}), 1);
  expect(foresight.passes(run, { play: () => ({ digest: "new", replies: () => [] }) }, openAndClose)).toBe(false);
});

it("nothing carries over to another case, size or seed", () => {
  const run = newRun();
  const habits = habitsAfter([run], {}, {});
  expect(judge(habits, [newRun(), { ...run, size: 100_000 }])).toEqual(["call by call", "call by call"]);
  expect(judge(habits, [run], { seed: 2 })).toEqual(["call by call"]);
});

it("one wasted trip is enough to find the earlier solution that numbers its descriptors alike", () => {
  const runs = [newRun(), newRun(), newRun()];
  const habits = habitsAfter(runs, { fd: 3 }, { fd: 1 }, { fd: 0 });
  expect(judge(habits, runs, { fd: 3 })).toEqual(["wasted trip", "one trip", "one trip"]);
});

it("a solution like no other wastes three trips in each test", () => {
  const runs = ["read", "write"].flatMap((name) => Array.from({ length: 10 }, () => newRun(name)));
  const ways = judge(habitsAfter(runs, {}), runs, { fd: 9 });
  expect(ways.filter((way) => way === "wasted trip")).toHaveLength(6);
});

it("what is remembered does not grow with the class", () => {
  const solutions = Array.from({ length: 100 }, (_, fd) => ({ fd }));
  expect(habitsAfter([newRun()], ...solutions)).toHaveLength(16);
});
