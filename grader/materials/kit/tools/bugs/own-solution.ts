import type { Connection, Request } from "../../../../../engine/host/protocol.js";
import { Contrary } from "../../../../../tests/own-tests/free-choices.js";
import type { Connect, Targets, WrapperClass } from "../../../../../engine/own-tests/targets.js";
import { Wrapper } from "../../../../../tests/own-tests/wrapper.js";
import { HostLost, type RunningHost } from "../../../../../engine/sandbox/running-host.js";
import { PRACTICE_WRAPPERS } from "../../../../../tests/own-tests/practice-bugs.js";
import { KitError } from "../kit-error.js";
import { SETTINGS } from "../settings.js";

/** The solution in `host` as it is, and with the opposite of its free choices. They stand in for the course's. */
export function solutionsIn(host: RunningHost): Targets["solutions"] {
  const connectThrough =
    (inner: WrapperClass): Connect =>
    (outer = Wrapper): Connection => {
      const value = [inner, outer].map((wrapper) => PRACTICE_WRAPPERS.indexOf(wrapper));
      const wrapping: Request = {
        setup: [{ kind: "reset", seed: 1 }],
        action: { kind: "drive", method: "wrapIn", args: [{ value }] },
      };
      exchange(wrapping);
      return { exchange };
    };

  const exchange: Connection["exchange"] = (request) => {
    try {
      host.startClock(SETTINGS.limits.caseSeconds);
      return host.exchange(request);
    } catch (error) {
      if (!(error instanceof HostLost)) throw error;
      throw new KitError("Your solution had to be stopped in one of your own cases. Run npm test to see where.");
    }
  };
  return [connectThrough(Wrapper), connectThrough(Contrary)];
}
