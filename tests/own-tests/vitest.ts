// vitest's `expect` without vitest's runner. A plain test of vitest's is no case, so its body never runs.
import {
  ASYMMETRIC_MATCHERS_OBJECT,
  chai,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
} from "@vitest/expect";
import { HAS_PLAIN_TESTS } from "../../engine/own-tests/protocol.js";

const MODIFIERS = ["skip", "only", "todo", "fails", "concurrent", "sequential", "each", "for", "skipIf", "runIf"];

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const { assert } = chai;
export const expect = (value: unknown, message?: string): unknown => chai.expect(value, message);
const further = { soft: expect, unreachable: assert.fail, assert };
Object.assign(expect, chai.expect, Reflect.get(globalThis, ASYMMETRIC_MATCHERS_OBJECT), further);
Reflect.set(globalThis, GLOBAL_EXPECT, expect);

function ignore(): unknown {
  Reflect.set(globalThis, HAS_PLAIN_TESTS, true);
  return ignore;
}
Object.assign(ignore, Object.fromEntries(MODIFIERS.map((name) => [name, ignore])));

export {
  ignore as afterAll,
  ignore as afterEach,
  ignore as beforeAll,
  ignore as beforeEach,
  ignore as describe,
  ignore as it,
  ignore as suite,
  ignore as test,
};
