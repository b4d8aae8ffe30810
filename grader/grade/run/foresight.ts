// A trip to the sandbox costs far more than the call that it carries, and solutions are much alike. So a case's calls on
// an earlier solution are sent in one trip, as a script. A case depends on nothing but the replies that it gets: if they
// are the very bytes that have passed before, it passes. Other replies are handed to the case one by one, each only once
// it has really made that call.
import type { Connection, Reply } from "../../../engine/host/protocol.js";
import { LARGEST_USUAL_DISK, type Run } from "../../../engine/judge/plan.js";
import { encodeFrame } from "../../../engine/sandbox/frame.js";
import type { Sandbox } from "../../../engine/sandbox/sandbox.js";

const MOST_HABITS = 16;
const MOST_DIGESTS = 64;
const MOST_WASTED_TRIPS_IN_A_TEST = 3;

/** Titles may repeat, and a public case must never be sent a hidden one's calls. */
const CASE_NUMBERS = new Map<Run["case"], number>();

interface Script {
  /** The requests of a run that passed, end to end. */
  frames: Buffer;
  /** The digests of replies that the case has passed. */
  passing: Set<string>;
}

/** The script of each run, for one way of picking descriptors and blocks. Habits share the scripts that they agree on. */
export type Habit = Map<string, Script>;

/** Unwinds a case that makes another call than was foreseen. */
const UNFORESEEN = Symbol("unforeseen");

/** Foresees one submission's calls from `habits`, and adds its own to them. */
export class Foresight {
  readonly #habits: Habit[];
  readonly #seed: number;
  readonly #own: Habit = new Map();
  /** The closest first. */
  readonly #candidates: { habit: Habit; differences: number }[];
  readonly #wastedTrips = new Map<string, number>();
  #hasGivenUp = false;

  constructor(habits: Habit[], seed: number) {
    this.#habits = habits;
    this.#seed = seed;
    this.#candidates = habits.map((habit) => ({ habit, differences: 0 }));
  }

  foresees(run: Run): boolean {
    const isWorthATrip = (this.#wastedTrips.get(run.test.name) ?? 0) < MOST_WASTED_TRIPS_IN_A_TEST;
    return isWorthATrip && !this.#hasGivenUp && this.#scriptsOf(run).length > 0;
  }

  /** Plays the likeliest script of a run that it `foresees`. `judge` runs the case, and says whether it passed. */
  passes(run: Run, sandbox: Pick<Sandbox, "play">, judge: (connection: Connection) => boolean): boolean {
    const script = this.#scriptsOf(run)[0] as Script;
    const { digest, replies } = sandbox.play(script.frames);
    if (!script.passing.has(digest) && !passesOn(script, replies(), judge)) {
      this.#wastedTrips.set(run.test.name, (this.#wastedTrips.get(run.test.name) ?? 0) + 1);
      return false;
    }
    if (script.passing.size < MOST_DIGESTS) script.passing.add(digest);
    this.#learn(run, script);
    return true;
  }

  /** A connection that makes a trip for each call. Call `passed` if the run does, so that its calls are remembered. */
  record(run: Run, sandbox: Connection): Connection & { passed(): void } {
    const requests: Buffer[] = [];
    const isWorthKeeping = run.size <= LARGEST_USUAL_DISK;
    return {
      exchange(request) {
        if (isWorthKeeping) requests.push(encodeFrame(request));
        return sandbox.exchange(request);
      },
      passed: () => {
        if (!isWorthKeeping) return;
        const frames = Buffer.concat(requests);
        const known = this.#scriptsOf(run).find((script) => script.frames.equals(frames));
        this.#learn(run, known ?? { frames, passing: new Set() });
      },
    };
  }

  /** For code that hangs or crashes, where a wasted trip is dear. */
  giveUp(): void {
    this.#hasGivenUp = true;
  }

  /** Call it when the submission is done. The habit that has gone longest unused makes room for a new one. */
  remember(): void {
    const [closest] = this.#candidates;
    const [same] = closest?.differences === 0 ? this.#habits.splice(this.#habits.indexOf(closest.habit), 1) : [];
    if (this.#habits.unshift(new Map([...(same ?? []), ...this.#own])) > MOST_HABITS) this.#habits.pop();
  }

  #learn(run: Run, script: Script): void {
    const key = this.#keyOf(run);
    this.#own.set(key, script);
    for (const candidate of this.#candidates)
      if ((candidate.habit.get(key) ?? script) !== script) candidate.differences++;
    this.#candidates.sort((a, b) => a.differences - b.differences);
  }

  #scriptsOf(run: Run): Script[] {
    const key = this.#keyOf(run);
    return this.#candidates.flatMap(({ habit }) => habit.get(key) ?? []);
  }

  /** All that a case depends on besides its replies. */
  #keyOf(run: Run): string {
    if (!CASE_NUMBERS.has(run.case)) CASE_NUMBERS.set(run.case, CASE_NUMBERS.size);
    return `${CASE_NUMBERS.get(run.case)} ${run.size} ${this.#seed}`;
  }
}

/** Whether the case makes the calls of `script`, and passes on these `replies` to them. */
function passesOn({ frames }: Script, replies: Reply[], judge: (connection: Connection) => boolean): boolean {
  let [offset, next] = [0, 0];
  const exchange: Connection["exchange"] = (request) => {
    const frame = encodeFrame(request);
    const reply = replies[next++];
    if (reply === undefined || !frame.equals(frames.subarray(offset, (offset += frame.length)))) throw UNFORESEEN;
    return reply;
  };
  try {
    return judge({ exchange });
  } catch (thrown) {
    if (thrown !== UNFORESEEN) throw thrown;
    return false;
  }
}
