import { createContext, Script } from "node:vm";
import { isDebugging } from "../code/open-code.js";

const context = createContext({ work: undefined });
const script = new Script("work()");

/** The test's own code loops. The student's file system has a clock of its own. */
export class TestOverdue extends Error {}

/** Runs `work`, and breaks into it after `seconds`: no timer could, if it loops. A debugger may take all day. */
export function withinTime<Result>(seconds: number, work: () => Result): Result {
  if (isDebugging()) return work();
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.ceil(seconds * 1000), displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new TestOverdue(`the test itself was still running after ${seconds} s, and was stopped`);
  }
}
