import type { Built } from "../build/build-program.js";
import { encodeFrame } from "../host/frame.js";
import type { Connection, Outcome, Request, Value } from "../host/protocol.js";
import type { JudgeSettings } from "../judge/case-runner.js";
import { Session } from "../judge/session.js";
import { HostLost, orLost, type RunningHost, type StartHost, type StopCause } from "../sandbox/running-host.js";
import { anonymousReply, type IsOperation } from "./anonymous-reply.js";
import { ENDINGS, type Ending, type ListedFile, type ListedTest } from "./protocol.js";
import { RequestChecker } from "./request-checker.js";

/** Every run has the same chance and the same clock. */
const SEED = 1;
const LONGEST_TITLE = 200;

/** A case, by the place of its file, of its class in that file, and of itself in that class. */
export type CasePlace = [file: number, test: number, one: number];

/** One run of one case. It holds no text that the case chose, since a case could put what it saw there. */
export interface CaseRun {
  ending: Ending;
  exchanges: { request: Request; outcome: Outcome; frame: Buffer }[];
  /** Why the judge cut it short. */
  refusal?: string;
}

/** A confined process that holds a student's tests, and no file system. The judge makes each call on their behalf. */
export class TestHost {
  readonly #start: () => Promise<RunningHost>;
  readonly #seconds: number;
  readonly #isOperation: IsOperation;
  #host: RunningHost | undefined;

  /** Nothing is built or started until it is needed, which it is not for a student with no tests. */
  constructor(
    build: () => Promise<Built>,
    { memoryMiB, caseSeconds }: JudgeSettings["limits"],
    startHost: StartHost,
    isOperation: IsOperation,
  ) {
    const allowance = { memoryBytes: memoryMiB * 2 ** 20, permits: undefined };
    this.#seconds = caseSeconds;
    this.#isOperation = isOperation;
    let built: Built | undefined;
    this.#start = async () => startHost((built ??= await build()), allowance);
  }

  /** After it, `list` and `run` each get a case's time. Past that, they throw a HostLost. */
  async ready(): Promise<void> {
    this.#host ??= await this.#start();
  }

  /** The tests in a file, or why it does not load. */
  list(file: number): ListedFile | string {
    const outcome = tell(this.#newSession(), "list", [file]);
    if (outcome.kind !== "returned") return outcome.message;
    // It would still be waiting for the answer in the next run, with all that it remembers.
    if (requestIn(outcome) !== undefined) throw new HostLost("it made a call outside a case");
    const { tests, hasPlainTests } = (outcome.value ?? {}) as Partial<ListedFile>;
    return {
      tests: (Array.isArray(tests) ? tests : []).map((test: Partial<ListedTest> | null) => ({
        name: titleOf(test?.name),
        titles: Array.isArray(test?.titles) ? test.titles.map(titleOf) : [],
      })),
      hasPlainTests: hasPlainTests === true,
    };
  }

  /** From exchange number `lenientFrom` on, a call that has no expectation goes on when it is refused. */
  run(place: CasePlace, solution: Connection, lenientFrom = Infinity): CaseRun {
    const session = this.#newSession();
    const checker = new RequestChecker();
    const exchanges: CaseRun["exchanges"] = [];
    let refusal: string | undefined;
    let said = tell(session, "run", [...place, lenientFrom]);
    for (let request; (request = requestIn(said)) !== undefined;) {
      refusal ??= checker.refusalOf(request);
      const reply = refusal === undefined ? anonymousReply(solution, request, this.#isOperation) : undefined;
      if (reply) exchanges.push({ request, outcome: reply.outcome, frame: Buffer.from(encodeFrame(reply)) });
      said = tell(session, "answer", [reply]);
    }
    const ending = ENDINGS.find((it) => said.kind === "returned" && said.value === it && refusal === undefined);
    return { ending: ending ?? "crash", exchanges, refusal };
  }

  /** Whether `solution` answers the calls of `trial` in another way. None of the student's code runs for this. */
  answersOtherwise(solution: Connection, { exchanges }: CaseRun): boolean {
    return exchanges.some(
      ({ request, frame }) => !frame.equals(encodeFrame(anonymousReply(solution, request, this.#isOperation))),
    );
  }

  /** Ends the process. If it was lost, the result says why. */
  async stop(): Promise<StopCause> {
    const host = this.#host;
    this.#host = undefined;
    return (await host?.close()) ?? "died";
  }

  /** It puts every global back, and loads the tests and the harness afresh. */
  #newSession(): Session {
    const host = this.#host as RunningHost;
    host.startClock(this.#seconds);
    const session = new Session(host, 0, SEED);
    // None of the student's code runs in this step, so it fails only if they have spoilt the host.
    orLost(() => session.construct({ operation: "new Tests", args: [] }));
    return session;
  }
}

function tell(session: Session, operation: string, args: Value[]): Outcome {
  // A case may go on asking until its time is up, and nobody reads these steps.
  session.steps.length = 0;
  return orLost(() => session.call(0, { operation, args }));
}

function requestIn(said: Outcome): Request | undefined {
  return said.kind === "returned" ? (said.value as { asks?: Request } | undefined)?.asks : undefined;
}

function titleOf(value: Value): string {
  return typeof value === "string" ? value.slice(0, LONGEST_TITLE) : "";
}
