// One worker thread. It runs only during its turns, and never returns to the event loop.
import { compileModule, type Exports } from "../../../../engine/host/compile-module.js";
import { disarmProcess } from "../../../../engine/host/disarm-process.js";
import { openLine } from "../../../../engine/host/line.js";
import { PROGRAM_FILE } from "../../../../engine/host/outcome.js";
import { limitPrints } from "../../../../engine/host/print-limit.js";
import { Realm } from "../../../../engine/host/realm/realm.js";
import type { Halt, Stop, Turn, World } from "./messages.js";
import { performCalls } from "./perform-calls.js";
import type { ThreadData } from "./start-threads.js";
import { watchWords } from "./watch-words.js";

export function runThread({ program, end }: ThreadData): never {
  const line = openLine<Stop, Turn>(end);
  let turn: Turn = { steps: 0, sleepers: [], timedOut: false };
  let news: Omit<Stop, "halt"> = { woken: [], printed: [] };
  let world: World | undefined;
  let compiled: (() => Exports) | undefined;

  /** Ends this turn, and waits for the next. */
  const stop = (halt: Halt): Turn => {
    line.send({ halt, ...news });
    news = { woken: [], printed: [] };
    prints.renew();
    return (turn = line.receive());
  };

  /**
   * The same in the middle of a call. If the next turn is in a new world, the call is left on the stack for good:
   * unwinding it would run its `catch` and `finally` blocks in somebody else's case.
   */
  const pause = (halt: Halt): void => {
    const next = stop(halt).world;
    if (next !== undefined) serve(next);
  };

  const placeOf = ({ buffer, byteOffset, BYTES_PER_ELEMENT }: Int32Array, index: number): string => {
    const memory = buffer === world?.words ? "words" : buffer === world?.disk ? "disk" : undefined;
    return memory === undefined ? "private" : `${memory} ${byteOffset + index * BYTES_PER_ELEMENT}`;
  };

  const watched = watchWords({
    step() {
      while (turn.steps <= 0) pause({ state: "ready" });
      turn.steps--;
    },
    sleep(array, index, isTimed) {
      pause({ state: "asleep", place: placeOf(array, index), isTimed });
      return turn.timedOut;
    },
    wake(array, index, count) {
      const place = placeOf(array, index);
      const woken = turn.sleepers.filter((one) => one.place === place && place !== "private").slice(0, count);
      turn.sleepers = turn.sleepers.filter((one) => !woken.includes(one));
      news.woken.push(...woken.map(({ thread }) => thread));
      return woken.length;
    },
  });

  const prints = limitPrints((text) => news.printed.push(text));
  const realProcess = process;
  const realm = new Realm(prints.print);
  disarmProcess(realProcess);

  const enter = (next: World): ReturnType<typeof performCalls> => {
    world = next;
    realm.restore();
    realm.start(next.seed);
    return performCalls({
      runModule: () => (compiled ??= compileModule(program.code, PROGRAM_FILE, { require: realm.require }))(),
      className: program.className,
      words: watched(new Int32Array(next.words)),
      disk: next.disk,
      holdInside: () => pause({ state: "inside" }),
    });
  };

  function serve(first: World): never {
    for (let perform = enter(first); ;) {
      const { call } = turn;
      const next = stop({ state: "idle", ending: call && { outcome: perform(call), args: call.args } }).world;
      if (next !== undefined) perform = enter(next);
    }
  }

  // An error that got out would be announced on the real `process`, to listeners that the student's code can reach.
  for (let halt: Halt = { state: "idle" }; ;) {
    try {
      pause(halt);
    } catch {
      halt = {
        state: "idle",
        ending: { outcome: { kind: "threw", message: "an error that broke its thread" }, args: [] },
      };
    }
  }
}
