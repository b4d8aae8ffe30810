// All that the student's code gets of the outside world. It is the same in the kit and in the grader.
import * as base from "../../skeleton/base/index.js";
import { MisbehaviourError } from "./outcome.js";

/** What the built code calls skeleton/base/. */
export const BASE_MODULE = "spifs:base";

/** Node's modules that a solution may use: whole, or only the listed exports. */
const NODE_MODULES: Record<string, readonly string[] | "whole"> = {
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

const CONSOLE_METHODS = Object.keys(console).filter((name) => /^[a-z]/.test(name));

export type Require = (name: string) => unknown;
export type Print = (values: unknown[]) => void;

export interface Surroundings {
  console: object;
  process: object;
  require: Require;
}

/**
 * `loadModule` must not be Node's `require`, which looks up missing properties of the real `process` and so would hand
 * it to a planted getter. `extraModules` are those that an extension's driver supplies.
 */
export function createSurroundings(
  loadModule: Require,
  print: Print,
  extraModules: Record<string, unknown> = {},
): Surroundings {
  const standIns = { console: createConsole(print), process: createProcess(print) };
  const supplied = new Map<string, unknown>(Object.entries({ ...standIns, ...extraModules, [BASE_MODULE]: base }));
  const loaders = new Map(
    Object.entries(NODE_MODULES).map(([name, allowed]) => [name, () => nodeModule(name, allowed, loadModule)]),
  );
  // The student's code can change every method that is called here. So each loader has its name already, and nothing
  // that decides what is allowed comes later.
  const require = (specifier: string): unknown => {
    const name = String(specifier).replace(/^node:/, "");
    if (!supplied.has(name)) supplied.set(name, loaders.get(name)?.() ?? onlyThese({}, `the module "${name}"`));
    return supplied.get(name);
  };
  return { ...standIns, require };
}

function nodeModule(name: string, allowed: readonly string[] | "whole", loadModule: Require): unknown {
  const module = loadModule(`node:${name}`) as Record<string, unknown>;
  if (allowed === "whole") return module;
  const given: Record<string, unknown> = {};
  // No array method and no iterator, which could be made to name other exports.
  for (let index = 0; index < allowed.length; index++) given[`${allowed[index]}`] = module[`${allowed[index]}`];
  return onlyThese(given, `a part of the module "${name}"`);
}

function createConsole(print: Print): object {
  const log = (...values: unknown[]): void => print(values);
  const assert = (holds: unknown, ...values: unknown[]): void => void (holds || log("Assertion failed", ...values));
  return { ...Object.fromEntries(CONSOLE_METHODS.map((name) => [name, log])), assert };
}

function createProcess(print: Print): object {
  const write = (text: unknown): boolean => {
    print([typeof text === "string" ? text.replace(/\n$/, "") : text]);
    return true;
  };
  const { hrtime, platform, version } = process;
  const given = { env: {}, argv: [], pid: 1, ppid: 0, platform, version, stdout: { write }, stderr: { write } };
  const clock = Object.assign((since?: [number, number]) => hrtime(since), { bigint: () => hrtime.bigint() });
  return onlyThese({ ...given, hrtime: clock, exit: forbidden("process.exit") }, "a part of `process`");
}

/**
 * An object with just the `given` properties. Any other can be named, but throws when it is used, so a stray import
 * costs only the operation that uses it.
 */
export function onlyThese(given: object, what: string): object {
  const rest = new Proxy({}, { get: (_, key) => (key === "__esModule" ? undefined : forbidden(what)) });
  return Object.assign(Object.create(rest) as object, given);
}

export function forbidden(what: string): object {
  const refuse = (): never => {
    throw new MisbehaviourError("forbidden", `used ${what}, which a solution may not use`);
  };
  return new Proxy(function () {}, { apply: refuse, construct: refuse, get: () => forbidden(what) });
}
