// What a student's test gets for base-test.ts when it is scored. It runs where the test could tamper with it.
import { ERROR_MEANINGS } from "../../skeleton/base/index.js";
import type { Reply, Request } from "../../engine/host/protocol.js";
import { CaseFailure, failureOf } from "../../engine/judge/case-failure.js";
import type { Model, Operation } from "../../engine/judge/checker/model.js";
import { Mount } from "../../engine/judge/mount.js";
import { PART_ONE } from "../part-one/model.js";
import { requireResult } from "../../engine/judge/require-result.js";
import { Session } from "../../engine/judge/session.js";
import { OWN_DISK_SIZE } from "../../engine/own-tests/limits.js";
import { NOT_COUNTED } from "../../engine/own-tests/not-counted.js";
import { HAS_PLAIN_TESTS, JUDGE_MODULE, type Ending, type ListedFile } from "../../engine/own-tests/protocol.js";
import { BaseTest } from "../base-test.js";

export * from "../base-test.js";

/** As in the kit. */
const SEED = 1;

/** What the language throws at a slip. Any other error is the case's own way to say that it has failed. */
const SLIPS = [TypeError, RangeError, ReferenceError, SyntaxError];

const ANY_REFUSAL = Object.keys(ERROR_MEANINGS).map((code) => ({ code, rule: "", isOptional: true, when: () => true }));

// eslint-disable-next-line @typescript-eslint/no-require-imports
const { ask } = require(JUDGE_MODULE) as { ask(request: Request): Reply | undefined };

forgetRules(PART_ONE);

/** It makes the call, which may end either way, and holds it to no rule. */
Mount.prototype.attempt = function (this: Mount, operation, args): void {
  const { log } = this.session;
  const { judgeBy } = log;
  log.judgeBy = "expectations";
  this.call(operation, args);
  log.judgeBy = judgeBy;
};

/** The class that the judge calls. Each of `files` loads one of the student's. */
export function serveTests(files: readonly (() => object)[]): new () => object {
  return class {
    list(file: number): ListedFile {
      const tests = testsIn(files[file]);
      if (tests.some((test) => test["model"] !== PART_ONE)) throw new Error(NOT_COUNTED.ownModel);
      return {
        tests: tests.map(({ name, cases }) => ({ name, titles: cases.map(({ title }) => title) })),
        hasPlainTests: Reflect.has(globalThis, HAS_PLAIN_TESTS),
      };
    }

    run(file: number, test: number, one: number, lenientFrom: number): Ending {
      let exchanges = 0;
      const exchange = (request: Request): Reply => {
        if (exchanges++ === lenientFrom) session.log.judgeBy = "expectations";
        const reply = ask(request);
        if (reply === undefined) throw new RangeError("the case is past its limits");
        return reply;
      };
      const session = new Session({ exchange }, OWN_DISK_SIZE, SEED);
      try {
        testsIn(files[file])[test]?.cases[one]?.run(session);
        return "passed";
      } catch (thrown) {
        return endingOf(thrown, session);
      }
    }
  };
}

/**
 * Makes `model` accept whatever a call does, so that a test cannot have the call checker find bugs for it. It still
 * follows descriptors, and still knows what `expectListing` expects. The change is in place, since a test can reach
 * the original.
 */
function forgetRules(model: Model): void {
  for (const [name, operation] of Object.entries(model.operations)) {
    const checks = name === "list" ? operation.checks : [];
    Object.assign(operation, { changeable: () => () => true, refusals: ANY_REFUSAL, checks } satisfies Operation);
  }
}

function testsIn(load?: () => object): BaseTest[] {
  return [...new Set(Object.values(load?.() ?? {}))]
    .filter((value): value is new () => BaseTest => typeof value === "function" && value.prototype instanceof BaseTest)
    .map((Test) => new Test())
    .filter((test) => test.name !== undefined);
}

function endingOf(thrown: unknown, { steps }: Session): Ending {
  if (!(thrown instanceof CaseFailure)) return SLIPS.some((Slip) => thrown instanceof Slip) ? "crash" : "expectation";
  const last = steps.at(-1);
  const ofBareCall = last && failureOf(() => requireResult(last));
  return thrown.kind === "broken-disk" || thrown.message === ofBareCall?.message ? "automatic" : "expectation";
}
