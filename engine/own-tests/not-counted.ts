// What a student may have meant as a test, but which can catch no bug. Each says how to make it count.
import type { SourceFiles } from "../source-files.js";
import { inKit, TESTS_PATH } from "./limits.js";
import type { ListedFile } from "./protocol.js";
import type { OwnTestsOutcome } from "./report.js";

export const NOT_COUNTED = {
  plainTests:
    "a test written with vitest's own it() cannot be run on the planted bugs. To make it count, write it as a " +
    "this.case(…) in an exported class that extends BaseTest, and take the file system from this.mount()",
  noTest: "it exports no class that extends BaseTest and has a name and a case. Is export missing?",
  noCall: "it calls no operation, so no planted bug can reach it. Take the file system from this.mount()",
  publicCases: "those are the course's own. If you have added to one, give it a title of its own",
  attempt: "attempt leaves the judging to the test runner, so it catches nothing. Say what you expect, with expect…",
  ownModel: "it sets model, which leaves the judging to the test runner. Say what you expect, with expect…",
  copiedRules: "holds a copy of the kit's rules, but only an expectation of your own counts. Take the copy out",
};

/** What is of no use in a file that loads. Its cases count all the same. */
export function passedOverIn(path: string, listed: ListedFile, files: SourceFiles): OwnTestsOutcome["dropped"] {
  const name = inKit(path);
  const asImported = `/${path.slice(TESTS_PATH.length).replace(/\.[jt]s$/, "")}`;
  const isHelper = Object.entries(files).some(([other, text]) => other !== path && text.includes(asImported));
  const isIdle = !isHelper && !listed.hasPlainTests && listed.tests.every(({ titles }) => titles.length === 0);
  const callsAttempt = files[path]?.includes(".attempt(");
  return [
    ...(listed.hasPlainTests ? [{ name: `the it() tests in ${name}`, why: NOT_COUNTED.plainTests }] : []),
    ...(callsAttempt ? [{ name: `the calls of attempt in ${name}`, why: NOT_COUNTED.attempt }] : []),
    ...(isIdle ? [{ name, why: NOT_COUNTED.noTest }] : []),
  ];
}
