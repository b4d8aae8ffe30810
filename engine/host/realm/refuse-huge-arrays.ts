import { MisbehaviourError } from "../outcome.js";
import { intercept } from "./snapshot.js";

/** A longer array is kept as a table, which takes gigabytes to fill. */
const LONGEST_ARRAY = 2 ** 25;

/**
 * Nothing can break into `fill` or `from`, so on a huge array they would take the whole process down. That is an easy
 * slip: the size of a free entry may be in the billions.
 */
export function refuseHugeArrays(): void {
  const guard = <Method extends object>(method: Method, arrayOf: (self: unknown, args: unknown[]) => unknown): Method =>
    intercept(method, {
      apply(target, self, args) {
        const { length = 0 } = Object(arrayOf(self, args)) as { length?: number };
        if (length > LONGEST_ARRAY) throw new MisbehaviourError("memory", `ran out of memory, on ${length} items`);
        return Reflect.apply(target as () => unknown, self, args);
      },
    });
  Array.prototype.fill = guard(Array.prototype.fill, (self) => self);
  Array.from = guard(Array.from, (_, [items]) => items);
}
