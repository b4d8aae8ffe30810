import { explainInvalid, type Invalid } from "./explain-invalid.js";
import { OWN_LIMITS } from "./limits.js";
import { NOT_COUNTED } from "./not-counted.js";
import type { Bug, Connect, Targets } from "./targets.js";
import type { CasePlace, TestHost } from "./test-host.js";

export type CaseVerdict = { caught: Bug[] } | Invalid;

/** What the cases of one student share. */
export interface Running {
  random: () => number;
  callsLeft: number;
}

/**
 * A case catches a bug when it passes on every correct solution, and its own expectation fails on every one of them
 * with that bug planted. So failing by chance, or on one solution's habits, is no way to catch it. The runs are
 * shuffled, so counting them would be none either.
 */
export function judgeCase(host: TestHost, place: CasePlace, targets: Targets, running: Running): CaseVerdict {
  const { solutions, bugs } = targets;
  const [first, ...others] = solutions;
  const recorded = host.run(place, first());
  if (recorded.refusal !== undefined) return { invalid: recorded.refusal };
  if (recorded.exchanges.length > running.callsLeft)
    return { invalid: `with the cases before it, it makes more than ${OWN_LIMITS.calls} calls` };
  running.callsLeft -= recorded.exchanges.length;
  const isReached = (bug: Bug): boolean => host.answersOtherwise(first(bug.Wrapper), recorded);
  const caught = new Set(recorded.ending === "passed" ? bugs.filter(isReached) : []);

  const trials = new Map([[first, recorded]]);
  const runs: { solution: Connect; bug?: Bug }[] = [
    ...others.map((solution) => ({ solution })),
    ...[...caught].flatMap((bug) => solutions.map((solution) => ({ solution, bug }))),
  ];
  for (const { solution, bug } of shuffled(runs, running.random)) {
    if (bug === undefined) trials.set(solution, host.run(place, solution()));
    else if (caught.has(bug) && !catches(host, place, solution, bug)) caught.delete(bug);
  }
  const plain = solutions.map((solution) => ({ solution, trial: trials.get(solution) ?? recorded }));
  const invalid = explainInvalid(plain, targets, (solution) => host.run(place, solution));
  if (invalid !== undefined) return invalid;
  const makesACall = recorded.exchanges.some(({ request }) => request.action.kind === "call");
  return makesACall ? { caught: [...caught] } : { invalid: NOT_COUNTED.noCall };
}

/** A refused call that has no expectation ends a case, as in the kit. That catches nothing, but what follows it may. */
function catches(host: TestHost, place: CasePlace, solution: Connect, bug: Bug): boolean {
  const { ending, exchanges } = host.run(place, solution(bug.Wrapper));
  if (ending !== "automatic") return ending === "expectation";
  return host.run(place, solution(bug.Wrapper), exchanges.length - 1).ending === "expectation";
}

function shuffled<Item>(items: readonly Item[], random: () => number): Item[] {
  const drawn = items.map((item) => ({ item, place: random() }));
  return drawn.sort((a, b) => a.place - b.place).map(({ item }) => item);
}
