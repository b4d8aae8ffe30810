// Stand-ins for all that would differ from run to run or from one computer to the next: chance, time and language.
import { seededRandom } from "../../seeded-random.js";
import { intercept } from "./snapshot.js";

const LOCALE = "en-US";
const START_OF_TIME = Date.UTC(2026, 0, 1);
/** Time moves only when it is looked at, so that a loop which waits for it still ends. */
const MS_PER_LOOK = 0.125;

let random = seededRandom(0);
let looks = 0;

export function startOver(seed: number): void {
  random = seededRandom(seed);
  looks = 0;
}

export const performance = { timeOrigin: START_OF_TIME, now: (): number => ++looks * MS_PER_LOOK };

export const hrtime = Object.assign(
  ([seconds, nanoseconds] = [0, 0]): [number, number] => {
    const since = performance.now() * 1e6 - seconds * 1e9 - nanoseconds;
    return [Math.floor(since / 1e9), since % 1e9];
  },
  { bigint: () => BigInt(performance.now() * 1e6) },
);

export const chance = {
  getRandomValues<View extends ArrayBufferView>(view: View): View {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    for (let index = 0; index < bytes.length; index++) bytes[index] = random() * 256;
    return view;
  },
  randomFillSync(bytes: Uint8Array, offset = 0, size = bytes.length - offset): Uint8Array {
    chance.getRandomValues(bytes.subarray(offset, offset + size));
    return bytes;
  },
  randomBytes: (size: number): Buffer => chance.getRandomValues(Buffer.alloc(size)),
  randomInt: (low: number, high?: number): number =>
    high === undefined ? Math.floor(random() * low) : low + Math.floor(random() * (high - low)),
  randomUUID: (): string =>
    "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => chance.randomInt(16).toString(16)),
};

/** Changes this thread's own built-ins. */
export function steadyBuiltIns(): void {
  Math.random = () => random();
  Date.now = () => START_OF_TIME + Math.floor(performance.now());
  globalThis.Date = Date.prototype.constructor = intercept(Date, {
    apply: () => String(new Date()),
    construct: (Real, args, Made) => Reflect.construct(Real, args.length > 0 ? args : [Real.now()], Made),
  });

  // Node's pool of small buffers would carry bytes from case to case, and unfilled memory holds anything.
  Object.defineProperty(Buffer, "poolSize", { value: 0, writable: false });
  Buffer.allocUnsafe = Buffer.allocUnsafeSlow = (size) => Buffer.alloc(size);

  for (const { prototype } of [
    Number,
    BigInt,
    Date,
    String,
    Array,
    Reflect.getPrototypeOf(Uint8Array) as typeof Array,
  ]) {
    pinLocale(prototype, (name) => /locale/i.test(name));
  }
  pinLocale(Intl, (name) => /^(?!Locale)[A-Z]/.test(name));
}

function pinLocale(owner: object, takesLocale: (name: string) => boolean): void {
  for (const name of Object.getOwnPropertyNames(owner).filter(takesLocale)) {
    const place = name === "localeCompare" ? 1 : 0;
    const pinned = (args: unknown[]): unknown[] => ((args[place] ??= LOCALE), args);
    const standIn = intercept(Reflect.get(owner, name) as () => object, {
      apply: (real, self, args) => Reflect.apply(real, self, pinned(args)),
      construct: (real, args) => Reflect.construct(real, pinned(args)),
    });
    Reflect.set(owner, name, standIn);
  }
}
