// This runs after a solution has, and a solution can change every built-in. So it takes the functions that it needs
// now, and calls no method: not of an array, and no iterator.
import { types } from "node:util";

const { apply, defineProperty, deleteProperty, getPrototypeOf, isExtensible, ownKeys, setPrototypeOf } = Reflect;
const { assign, create, freeze, getOwnPropertyDescriptor, hasOwn, is } = Object;
const { add, has } = Set.prototype;
const { includes } = Array.prototype;
const { isProxy } = types;
const { get: targetOf } = WeakMap.prototype;

const TARGETS = new WeakMap<object, object>();

/** A proxy that a snapshot can see through. */
export function intercept<Target extends object>(target: Target, handler: ProxyHandler<Target>): Target {
  // With a prototype, the handler would take whatever a solution adds to Object.prototype for a trap.
  const proxy = new Proxy(target, { __proto__: null, ...handler } as typeof handler);
  TARGETS.set(proxy, target);
  return proxy;
}

interface Saved {
  object: object;
  prototype: object | null;
  wasExtensible: boolean;
  keys: PropertyKey[];
  properties: Record<number, PropertyDescriptor>;
  next: Saved | undefined;
}

/** Objects as they once were, to be put back that way. */
export class Snapshot {
  readonly #seen = new Set<unknown>();
  #first: Saved | undefined = undefined;
  #resetSettings = (): void => undefined;

  /** Saves `root` and all that can be reached from it. Plain functions are frozen instead, which spares checking them. */
  add(root: unknown): void {
    if (!isObject(root) || this.has(root)) return;
    apply(add, this.#seen, [root]);
    if (isProxy(root)) return this.add(apply(targetOf, TARGETS, [root]));
    if (isPlainFunction(root)) return void freeze(freeze(root).prototype);

    const saved = (this.#first = save(root, this.#first));
    this.add(saved.prototype);
    for (let index = 0; index < saved.keys.length; index++) {
      const { value, get, set } = saved.properties[index] as PropertyDescriptor;
      this.add(value ?? get);
      this.add(set);
      if (get && set && root !== globalThis && root !== REGEXP && !hasOwn(root, "constructor"))
        this.#addSetting(root, get, set);
    }
  }

  /** Saves `object`, and nothing that it leads to. */
  addAlone(object: object): void {
    this.#first = save(object, this.#first);
  }

  /** Such as EventEmitter.defaultMaxListeners, whose value is kept behind its setter. */
  #addSetting(owner: object, get: () => unknown, set: (value: unknown) => void): void {
    const value: unknown = apply(get, owner, []);
    const earlier = this.#resetSettings;
    this.add(value);
    this.#resetSettings = () => {
      earlier();
      if (apply(get, owner, []) !== value) apply(set, owner, [value]);
    };
  }

  has(value: unknown): boolean {
    return apply(has, this.#seen, [value]);
  }

  /** The same objects, as they are now. */
  retake(): Snapshot {
    const copy = new Snapshot();
    for (let saved = this.#first; saved !== undefined; saved = saved.next) copy.addAlone(saved.object);
    return copy;
  }

  /** Throws if a change cannot be undone, as when a built-in was frozen. `changed` gets what was undone. */
  restore(changed?: Snapshot): void {
    for (let saved = this.#first; saved !== undefined; saved = saved.next) {
      if (isUnchanged(saved)) continue;
      changed?.addAlone(saved.object);
      putBack(saved);
      if (!isUnchanged(saved)) throw new Error("a change to a built-in object cannot be undone");
    }
    this.#resetSettings();
  }
}

export function isObject(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}

/** A function with nothing of its own, as against a class or a namespace that a solution might add to. */
function isPlainFunction(value: object): value is { prototype?: object } {
  if (typeof value !== "function") return false;
  const { prototype } = value as { prototype?: object };
  const isClass = prototype !== undefined && (ownKeys(prototype).length > 1 || getPrototypeOf(prototype) !== ROOT);
  const keys = ownKeys(value);
  for (let index = 0; index < keys.length; index++) if (!hasOwn(FUNCTION_KEYS, keys[index] ?? "")) return false;
  return !isClass;
}

/** It inherits nothing. An object with no prototype at all would be slow to read. */
const BARE = create(null) as object;
const REGEXP = RegExp;
const ROOT = Object.prototype;
const FUNCTION_KEYS = { length: 1, name: 1, prototype: 1, arguments: 1, caller: 1 };

function save(object: object, next: Saved | undefined): Saved {
  const keys = ownKeys(object);
  const properties = create(BARE) as Saved["properties"];
  for (let index = 0; index < keys.length; index++) {
    properties[index] = create(BARE) as object;
    assign(properties[index] as object, getOwnPropertyDescriptor(object, keys[index] ?? ""));
  }
  return { object, prototype: getPrototypeOf(object), wasExtensible: isExtensible(object), keys, properties, next };
}

function isUnchanged({ object, prototype, wasExtensible, keys, properties }: Saved): boolean {
  if (ownKeys(object).length !== keys.length || getPrototypeOf(object) !== prototype) return false;
  for (let index = 0; index < keys.length; index++) {
    const then = properties[index] as PropertyDescriptor;
    const now = getOwnPropertyDescriptor(object, keys[index] as PropertyKey);
    if (now === undefined) return false;
    const isSame =
      then.writable === undefined
        ? now.get === then.get && now.set === then.set
        : is(now.value, then.value) && now.writable === then.writable;
    if (!isSame || now.enumerable !== then.enumerable || now.configurable !== then.configurable) return false;
  }
  return isExtensible(object) === wasExtensible;
}

function putBack({ object, prototype, keys, properties }: Saved): void {
  setPrototypeOf(object, prototype);
  const present = ownKeys(object);
  for (let index = 0; index < present.length; index++) {
    if (!apply(includes, keys, [present[index]])) deleteProperty(object, present[index] ?? "");
  }
  for (let index = 0; index < keys.length; index++) defineProperty(object, keys[index] ?? "", properties[index] ?? {});
}
