import { forbidden } from "../../../../engine/host/realm/forbidden.js";

const PLAIN_OPERATIONS = ["add", "and", "compareExchange", "exchange", "load", "or", "store", "sub", "xor"] as const;

export interface WordWatcher {
  /** Comes before each touch of a word. */
  step(array: Int32Array): void;
  /** Returns when the sleep is over, and says whether its time ran out. */
  sleep(array: Int32Array, index: number, isTimed: boolean): boolean;
  /** Returns how many threads it woke. */
  wake(array: Int32Array, index: number, count: number): number;
}

/**
 * Replaces this thread's Atomics by ones that go through `watcher`. Returns a function that wraps an array so that
 * `words[i]` is a step too: otherwise a lock that forgot Atomics could never be interrupted.
 */
export function watchWords(watcher: WordWatcher): (words: Int32Array) => Int32Array {
  const { wait, notify } = Atomics;
  const wrapped = new WeakMap<Int32Array, Int32Array>();
  const replace = (name: string, action: (array: Int32Array, ...rest: number[]) => unknown): void => {
    Reflect.set(Atomics, name, (array: Int32Array, ...rest: number[]) => {
      const plain = wrapped.get(array) ?? array;
      watcher.step(plain);
      return action(plain, ...rest);
    });
  };

  for (const name of PLAIN_OPERATIONS) replace(name, Atomics[name]);
  // The real wait and notify still check the arguments, and compare the word.
  replace("wait", (array, index = 0, value = 0, timeout = Infinity) => {
    if (wait(array, index, value, 0) === "not-equal") return "not-equal";
    return watcher.sleep(array, index, timeout < Infinity) ? "timed-out" : "ok";
  });
  replace("notify", (array, index = 0, count = Infinity) => {
    notify(array, index, 0);
    return watcher.wake(array, index, Math.max(count, 0));
  });
  Reflect.set(Atomics, "waitAsync", forbidden("Atomics.waitAsync"));

  return (words) => {
    const stepIfWord = (key: string | symbol): void => {
      if (typeof key === "string" && /^\d/.test(key)) watcher.step(words);
    };
    const wrapper = new Proxy(words, {
      get(_, key) {
        stepIfWord(key);
        const value: unknown = Reflect.get(words, key);
        return typeof value === "function" && key !== "constructor" ? value.bind(words) : value;
      },
      set(_, key, value) {
        stepIfWord(key);
        return Reflect.set(words, key, value);
      },
    });
    wrapped.set(wrapper, words);
    return wrapper;
  };
}
