import { prepareStackTrace } from "../outcome.js";
import { GLOBALS, MEMBERS, NODES_CLASSES, RARE_GLOBALS, USUAL_MEMBERS } from "./built-ins.js";
import { refuseHugeArrays } from "./refuse-huge-arrays.js";
import { intercept, isObject, Snapshot } from "./snapshot.js";
import { startOver, steadyBuiltIns } from "./steady.js";
import { createSurroundings, type Print, type Require } from "./surroundings.js";

const { apply, defineProperty, getPrototypeOf } = Reflect;
const { exec } = RegExp.prototype;
const ANYTHING = /(?:)/;

/**
 * Makes this thread's globals into those that a solution sees: the same on every Node and every computer, and the same
 * at the start of every case. Code that still needs one of Node's own must have taken hold of it before.
 */
export class Realm {
  readonly require: Require;
  readonly #clean = new Snapshot();

  /** `driversModules` are further modules that a solution may import. */
  constructor(print: Print, driversModules: Record<string, unknown> = {}) {
    // Loaded here, so that merely importing this file changes no global.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require("./polyfills.js");
    steadyBuiltIns();
    refuseHugeArrays();
    Error.prepareStackTrace = prepareStackTrace;
    this.#keepAdditionsRemovable();

    const modules: unknown[] = [];
    let adopt = (module: unknown): unknown => modules.push(module);
    const surroundings = createSurroundings(print, driversModules, (name, module) => {
      if (name === "assert" || name === "assert/strict") prune("assert", module);
      adopt(module);
    });
    this.require = surroundings.require as Require;
    this.#setGlobals({ ...surroundings, Buffer });
    adopt = (module) => this.#clean.add(module);
    for (const root of [globalThis, ...unnamedBuiltIns(), ...modules]) adopt(root);
  }

  /** Undoes all that a solution has done to the globals. Throws if that cannot be done. */
  restore(): void {
    this.#clean.restore();
  }

  /** As `restore`, within a case. The result brings the solution's changes back. */
  setAside(): () => void {
    const changed = new Snapshot();
    this.#clean.restore(changed);
    return () => changed.restore();
  }

  /** Starts chance and time afresh, and empties RegExp.$1 and its kin. */
  start(seed: number): void {
    startOver(seed);
    apply(exec, ANYTHING, [""]);
  }

  #setGlobals(surroundings: Record<string, unknown>): void {
    const globals = globalThis as Record<string, unknown>;
    for (const name of Object.getOwnPropertyNames(globals)) {
      if (RARE_GLOBALS.includes(name)) this.#giveWhenAsked(name);
      else if (GLOBALS.includes(name)) prune(name, globals[name]);
      else if (!/^(global|globalThis|Buffer)$/.test(name)) Reflect.deleteProperty(globals, name);
    }
    prune("TypedArray", getPrototypeOf(Uint8Array));
    for (const [name, value] of Object.entries(surroundings)) setValue(globals, name, value);
  }

  /** Few solutions use these, so they are loaded and checked only for one that does. */
  #giveWhenAsked(name: string): void {
    const own = Object.getOwnPropertyDescriptor(globalThis, name);
    let value: unknown;
    const get = (): unknown => {
      if (value === undefined) {
        value = own?.value ?? own?.get?.call(globalThis);
        if (!NODES_CLASSES.includes(name)) prune(name, value);
        this.#clean.add(value);
      }
      return value;
    };
    const set = (replacement: unknown): void => setValue(globalThis, name, replacement);
    Reflect.deleteProperty(globalThis, name);
    defineProperty(globalThis, name, { get, set, configurable: true });
  }

  /** By default `defineProperty` makes a property that can never be removed, and that would cost a new host. */
  #keepAdditionsRemovable(): void {
    const removable = (object: object, key: PropertyKey, property: object): object =>
      this.#clean.has(object) && !Object.hasOwn(object, key) ? { ...property, configurable: true } : property;
    for (const owner of [Object, Reflect]) {
      owner.defineProperty = intercept(owner.defineProperty as typeof Object.defineProperty, {
        apply: (define, _, [object, key, property]) => define(object, key, removable(object, key, property)),
      }) as never;
    }
  }
}

/** What syntax leads to, though no global does. */
function unnamedBuiltIns(): unknown[] {
  const keys = [].keys() as Iterator<number> as Iterator<number> & { drop(count: number): object };
  const iterators = [keys, keys.drop(0), ""[Symbol.iterator](), "".matchAll(/a/g), new Map().keys(), new Set().keys()];
  return [...iterators, function* () {}, async () => {}, async function* () {}].map(getPrototypeOf);
}

/** Takes out what a newer Node has added to a built-in, and to its prototype. */
function prune(name: string, builtIn: unknown): void {
  if (!isObject(builtIn)) return;
  const allowed = USUAL_MEMBERS.concat(MEMBERS[name] ?? []);
  for (const key of Object.getOwnPropertyNames(builtIn)) {
    if (!allowed.includes(key)) Reflect.deleteProperty(builtIn, key);
  }
  if (Object.hasOwn(builtIn, "prototype")) prune(`${name}.prototype`, Reflect.get(builtIn, "prototype"));
}

function setValue(owner: object, name: string, value: unknown): void {
  const enumerable = Object.prototype.propertyIsEnumerable.call(owner, name);
  defineProperty(owner, name, { __proto__: null, value, enumerable, writable: true, configurable: true } as object);
}
