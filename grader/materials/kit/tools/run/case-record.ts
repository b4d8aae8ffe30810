import type { Verdict } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";

/** How one case went at one size. It is plain data, as it travels from the suite to the reporter. */
export interface CaseRecord {
  part: Part;
  test: string;
  /** The case's place in its test, from 1. */
  number: number;
  size: number;
  /** The student wrote this case, so it earns no marks. */
  isOwn: boolean;
  /** Absent when the case passed. */
  verdict?: Verdict;
  /** What the student's code printed. */
  printed: string[];
  /** Why the code does not build or load. */
  buildError?: string;
}

/** What the suite hangs on each vitest test. */
export type Meta = { record?: CaseRecord };

declare module "vitest" {
  interface ProvidedContext {
    /** The tests and extensions that the command line names. */
    names: string[];
  }
}
