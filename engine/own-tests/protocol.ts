// What the judge and the harness say to each other. The harness runs beside a student's tests, and decides nothing.

/** The module through which the harness asks the judge to make a call. */
export const JUDGE_MODULE = "spifs:judge";

/** What is bundled to run beside the tests, by paths relative to the project. */
export interface Scripts {
  /** Takes the place of base-test.ts, and exports `serveTests` too. */
  harness: string;
  driver: string;
  /** Takes the place of the package. It is loaded afresh with the tests, so that it keeps nothing from run to run. */
  vitest: string;
  /** Never run: the code that a test may not copy, and the part of it that a test may. */
  rules: string;
  helpers: string;
}

/** The global by which the stand-in for vitest tells the harness that a file has a plain test. */
export const HAS_PLAIN_TESTS = "spifs:has-plain-tests";

export type ListedTest = { name: string; titles: string[] };
export type ListedFile = { tests: ListedTest[]; hasPlainTests: boolean };

/**
 * How a run ended.
 *   expectation  something that the case expects in so many words was not so
 *   automatic    a call that has no expectation threw, or one of the engine's own checks failed
 *   crash        the case's own code went wrong
 */
export const ENDINGS = ["passed", "expectation", "automatic", "crash"] as const;
export type Ending = (typeof ENDINGS)[number];
