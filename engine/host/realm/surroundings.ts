// All that a solution gets of the world outside the language: `require`, `process`, `console` and a few of Node's globals.
import * as base from "../../../skeleton/base/index.js";
import { BASE_MODULE } from "../protocol.js";
import { forbidden, onlyThese } from "./forbidden.js";
import { chance, hrtime, performance } from "./steady.js";

/** Node's modules that a solution may use: whole, or only the listed exports. */
export const NODE_MODULES: Record<string, readonly string[] | "whole"> = {
  assert: "whole",
  "assert/strict": "whole",
  buffer: "whole",
  crypto: ["createHash", "getRandomValues", "randomBytes", "randomFillSync", "randomInt", "randomUUID"],
  events: "whole",
  os: ["EOL", "endianness"],
  path: "whole",
  perf_hooks: ["performance"],
  string_decoder: "whole",
  util: ["TextDecoder", "TextEncoder", "debuglog", "format", "inspect", "isDeepStrictEqual", "styleText", "types"],
};

/** Exports that take the place of Node's own. */
const STEADY_EXPORTS = { __proto__: null, ...chance, performance, EOL: "\n", debuglog: () => () => undefined };

const CONSOLE_METHODS =
  "count countReset clear debug dir error group groupCollapsed groupEnd info log table time timeEnd timeLog trace warn";

/** These open sockets, or reach other threads. */
const FORBIDDEN_GLOBALS = ["fetch", "WebSocket", "EventSource", "BroadcastChannel", "MessageChannel", "MessagePort"];

export type Require = (name: string) => unknown;
export type Print = (values: unknown[]) => void;

/** The globals to give a solution. `adopt` is told of each module before the solution gets it. */
export function createSurroundings(
  print: Print,
  driversModules: Record<string, unknown>,
  adopt: (name: string, module: unknown) => void,
): Record<string, unknown> {
  // Not Node's `require`, which looks up missing properties of the real `process`, and would hand it to a planted getter.
  const { getBuiltinModule } = process;
  const standIns = { console: createConsole(print), process: createProcess(print) };
  const supplied: Record<string, unknown> = {
    __proto__: null,
    ...standIns,
    ...driversModules,
    [BASE_MODULE]: { ...base },
  };
  const loaders: Record<string, (() => unknown) | null> = { __proto__: null };
  for (const [name, allowed] of Object.entries(NODE_MODULES)) {
    loaders[name] = () => nodeModule(name, allowed, getBuiltinModule(name === "path" ? "path/posix" : name));
  }
  for (const [name, module] of Object.entries(supplied)) adopt(name, module);

  // A solution can change every method that is called here, so nothing that decides what is allowed is one.
  const require: Require = (specifier) => {
    const name = `${String(specifier).replace(/^node:/, "")}`;
    const load = loaders[name];
    if (!supplied[name] && load) adopt(name, (supplied[name] = load()));
    return supplied[name] ?? onlyThese({}, `the module "${name}"`);
  };
  const { getRandomValues, randomUUID } = chance;
  return {
    ...standIns,
    ...Object.fromEntries(FORBIDDEN_GLOBALS.map((name) => [name, forbidden(name)])),
    ...timersThatNeverFire(),
    require,
    performance,
    crypto: onlyThese({ getRandomValues, randomUUID }, "a part of `crypto`"),
  };
}

function nodeModule(name: string, allowed: readonly string[] | "whole", module: unknown): unknown {
  if (allowed === "whole") return module;
  const given: Record<string, unknown> = {};
  // No array method and no iterator, which could be made to name other exports.
  for (let index = 0; index < allowed.length; index++) {
    const key = `${allowed[index]}`;
    given[key] = (STEADY_EXPORTS as typeof given)[key] ?? (module as typeof given)[key];
  }
  return onlyThese(given, `a part of the module "${name}"`);
}

function createConsole(print: Print): object {
  const log = (...values: unknown[]): void => print(values);
  const assert = (holds: unknown, ...values: unknown[]): void => void (holds || log("Assertion failed", ...values));
  return { ...Object.fromEntries(CONSOLE_METHODS.split(" ").map((name) => [name, log])), assert };
}

function createProcess(print: Print): object {
  const write = (text: unknown): boolean => {
    print([typeof text === "string" ? text.replace(/\n$/, "") : text]);
    return true;
  };
  const facts = { env: {}, argv: [], pid: 1, ppid: 0, platform: "linux", version: "v20.19.0" };
  const given = { ...facts, stdout: { write }, stderr: { write }, hrtime, exit: forbidden("process.exit") };
  return onlyThese(given, "a part of `process`");
}

/** Every operation has finished when it returns, so there is no later. */
function timersThatNeverFire(): Record<string, unknown> {
  const clear = (): void => undefined;
  const set = (): object => {
    const timer = { ref: () => timer, unref: () => timer };
    return timer;
  };
  const kinds = ["Timeout", "Interval", "Immediate"];
  return Object.assign(
    { queueMicrotask: clear },
    ...kinds.map((kind) => ({ [`set${kind}`]: set, [`clear${kind}`]: clear })),
  );
}
