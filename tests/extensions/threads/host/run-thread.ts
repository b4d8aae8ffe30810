// One worker thread. It runs only during its turns, and never returns to the event loop.
import { compileModule, type Exports } from "../../../../engine/host/compile-module.js";
import { disarmProcess } from "../../../../engine/host/disarm-process.js";
import { openLine } from "../../../../engine/host/line.js";
import { PROGRAM_FILE } from "../../../../engine/host/outcome.js";
import { limitPrints } from "../../../../engine/host/print-limit.js";
import { Realm } from "../../../../engine/host/realm/realm.js";
import type { OnLoad } from "./gate.js";
import type { Call, Ending, State, Stop, Tally, Turn, World } from "./messages.js";
import { performCalls } from "./perform-calls.js";
import type { ThreadData } from "./start-threads.js";
import { watchChanges } from "./watch-changes.js";
import { watchWords } from "./watch-words.js";

type Perform = ReturnType<typeof performCalls>;

export function runThread({ program, end }: ThreadData): never {
  const line = openLine<Stop, Turn>(end);
  let turn: Turn = { steps: 0, sleepers: [], timedOut: false };
  let news: Omit<Stop, "halt"> = { woken: [], printed: [] };
  let world: World | undefined;
  let tally: Tally = { steps: 0 };
  let haveWordsChanged = (): boolean => false;

  /** Ends this turn, and waits for the next. */
  const stop = (state: State): Turn => {
    countChange();
    line.send({ halt: { ...state, ...tally }, ...news });
    news = { woken: [], printed: [] };
    prints.renew();
    turn = line.receive();
    // What the other threads did meanwhile is not this one's doing.
    haveWordsChanged();
    return turn;
  };

  const countChange = (): void => {
    if (turn.changes === undefined || !haveWordsChanged()) return;
    news.hasChanged = true;
    if (--turn.changes === 0) turn.steps = 0;
  };

  /**
   * The same in the middle of a call. If the next turn is in a new world, the call is left on the stack for good:
   * unwinding it would run its `catch` and `finally` blocks in somebody else's case.
   */
  const pause = (state: State): void => {
    const next = stop(state).world;
    if (next !== undefined) serve(next);
  };

  const placeOf = ({ buffer, byteOffset, BYTES_PER_ELEMENT }: Int32Array, index: number): string => {
    const memory = buffer === world?.words ? "words" : buffer === world?.disk ? "disk" : undefined;
    return memory === undefined ? "private" : `${memory} ${byteOffset + index * BYTES_PER_ELEMENT}`;
  };

  const watched = watchWords({
    step(array) {
      countChange();
      while (turn.steps <= 0) pause({ state: "ready" });
      turn.steps--;
      if (tally.steps++ === 0 && array?.buffer !== world?.words) tally.misuse = "copied";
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

  const require = Object.assign((name: string) => realm.require(name), { onLoad: undefined as OnLoad | undefined });
  let compiled: (() => Exports) | undefined;

  const enter = (next: World): Perform => {
    world = next;
    realm.restore();
    realm.start(next.seed);
    haveWordsChanged = watchChanges(next.words);
    return performCalls({
      runModule(onLoad) {
        require.onLoad = onLoad;
        return (compiled ??= compileModule(program.code, PROGRAM_FILE, { require }))();
      },
      className: program.className,
      words: watched(new Int32Array(next.words)),
      disk: next.disk,
      gated: next.gated,
      holdInside() {
        tally.stepsIn = tally.steps;
        if (!turn.mayPass) pause({ state: "inside" });
      },
      watching(construct) {
        const [first, haveChanged] = [turn, watchChanges(next.words)];
        const subject = construct();
        if (turn === first && haveChanged()) tally.misuse = "changed";
        return subject;
      },
    });
  };

  const makeCall = (perform: Perform, call: Call): Ending => {
    const [first, { steps }] = [turn, turn];
    for (let times = 1; ; times++) {
      tally = { steps: 0 };
      const outcome = perform(call);
      const wentStraightThrough = turn === first && outcome.kind === "returned" && tally.stepsIn !== undefined;
      if (times >= (call.times ?? 1) || !wentStraightThrough) return { outcome, args: call.args, times };
      turn.steps = steps;
    }
  };

  function serve(first: World): never {
    for (let perform = enter(first); ;) {
      const { call } = turn;
      const next = stop({ state: "idle", ending: call && makeCall(perform, call) }).world;
      if (next !== undefined) perform = enter(next);
    }
  }

  // An error that got out would be announced on the real `process`, to listeners that the student's code can reach.
  for (let halt: State = { state: "idle" }; ;) {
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
