import { isTestOf, ruleOf, type Part } from "../../part.js";
import { failureOf, type CaseFailure } from "../case-failure.js";
import type { ViolatingCall, RuleLog } from "../checker/rule-log.js";
import { LARGEST_USUAL_DISK, type Case, type Run } from "../plan.js";
import type { Session } from "../session.js";
import type { Locate } from "../verdict.js";
import { violationOf, signatureOf, type Violation } from "./violation.js";
import { replay, shrink } from "./replay.js";
import type { Blame, Replay, ShortestTrace } from "../checker/blame.js";
import { optionsOf } from "../checker/call-checker.js";
import { callsBetween, isCall, type CallMove, type Move } from "../trace.js";

/** Code that is wrong in more ways than this gains nothing from having each one shortened. */
const MOST_DIAGNOSES = 60;
const MOST_VIOLATIONS_FOLLOWED = 4;

/** What one run says about the rules. */
export interface RuleReport {
  /** From the first call that broke a rule. */
  violation?: Violation;
  /** Violations that came later in the case, and that also show without the earlier ones. */
  further: Violation[];
  kept: string[];
  edgesMastered: RuleLog["edgesMastered"];
  /** The operation under test was seen to do its work. */
  showsWork: boolean;
  /** The operations that the run called. */
  called: string[];
  /** For those that went through the call checker: whether any call of it changed or answered anything. */
  effects: [operation: string, hadEffect: boolean][];
  /** The case got to its end when it was played again without stopping at violations. */
  isPlayedOn?: boolean;
}

export function violationsIn(report: RuleReport | undefined): Violation[] {
  return report ? [report.violation ?? [], report.further].flat() : [];
}

/** Runs `body` in a session of its own. It says false if the code had to be stopped. */
export type RunAfresh = (body: (session: Session) => void) => Promise<boolean>;

/**
 * Turns failed runs into violations: it shortens the calls, and asks the model which one is to blame. That is slow, so
 * it is done once for each signature in each test.
 */
export class Investigator {
  readonly #part: Part;
  readonly #locate: Locate;
  readonly #diagnoses = new Map<string, Violation | undefined>();
  readonly #surveyed = new Set<Case>();
  readonly #reproduced = new Set<string>();
  #hasStopped = false;

  constructor(part: Part, locate: Locate) {
    this.#part = part;
    this.#locate = locate;
  }

  /** `ending` is the failure that ended the case. Without `runAfresh`, the calls are not shortened. */
  async report(run: Run, session: Session, ending?: CaseFailure, runAfresh?: RunAfresh): Promise<RuleReport> {
    const [logged] = session.log.violations;
    const first = logged ?? (ending && { failure: ending, steps: session.steps });
    const report: RuleReport = {
      further: [],
      kept: [...session.log.kept],
      edgesMastered: session.log.edgesMastered,
      showsWork: session.log.hasShownWork || (!first && this.#didWork(run, session)),
      called: operationsIn(session),
      effects: [...session.log.effects],
    };
    if (first === undefined) return report;

    const key = keyOf(run, first.failure);
    const isNew = !this.#surveyed.has(run.case) || !this.#diagnoses.has(key);
    const canReplay = logged && logged.failure.kind !== "not-implemented" && run.size <= LARGEST_USUAL_DISK;
    if (runAfresh && isNew && canReplay && !this.#hasStopped) {
      this.#surveyed.add(run.case);
      this.#hasStopped = !(await runAfresh((fresh) => this.#survey(run, fresh, report)));
    }
    const known = this.#diagnoses.get(key);
    const own = violationOf(this.#part, { run, ...first }, this.#locate);
    report.violation = known ? recurrenceOf(known, first.failure) : own;
    return report;
  }

  /** A test with the fewest calls that show a random case's failure. Failures that look alike get only one. */
  async reproduce(run: Run, failure: CaseFailure, runAfresh: RunAfresh): Promise<string | undefined> {
    if (failure.printTest === undefined || this.#reproduced.has(signatureOf(failure))) return undefined;
    this.#reproduced.add(signatureOf(failure));
    let test: string | undefined;
    await runAfresh((session) => {
      session.trace = [];
      const again = failureOf(() => run.case.run(session));
      const { steps, log } = session;
      const attempt = (moves: readonly Move[]): Replay | undefined => this.#attempt(session, failure, moves);
      const whole = attempt(log.violations[0]?.trace ?? []);
      test = again?.printTest?.(whole ? shrink(whole, attempt).steps : steps);
    });
    return test;
  }

  /** Plays the case again to its end, past every violation, and looks into those that are new. */
  #survey(run: Run, session: Session, report: RuleReport): void {
    const { log } = session;
    log.judgeBy = "rules";
    session.trace = [];
    const isWhole = playsToTheEnd(run, session);
    const violations = [...log.violations];
    const isMinor = ({ failure }: ViolatingCall): boolean => this.#isMinor(failure);
    report.showsWork ||=
      (isWhole && violations.every(isMinor) && this.#didWork(run, session)) ||
      [...log.working].some((operation) => isTestOf(this.#part, run.test.name, operation));
    report.kept = [...log.kept];
    report.isPlayedOn = isWhole;
    report.called = [...new Set([...report.called, ...operationsIn(session)])];
    log.judgeBy = "both";

    const serious = violations.filter((violation) => !isMinor(violation));
    const followed = new Set<string>();
    let newOnes = 0;
    for (const [index, { failure, trace = [] }] of violations.entries()) {
      const key = keyOf(run, failure);
      const isKnown = this.#diagnoses.has(key);
      if (followed.has(key)) continue;
      followed.add(key);
      if (isKnown ? index === 0 : ++newOnes > MOST_VIOLATIONS_FOLLOWED || this.#diagnoses.size >= MOST_DIAGNOSES)
        continue;
      const alone = this.#attempt(session, failure, without(violations, trace));
      const mayBeMasked = !alone && violations.slice(0, index).some(isMinor);
      const shown = mayBeMasked ? this.#attempt(session, failure, without(serious, trace)) : alone;
      if (!isKnown && (shown || index === 0)) this.#diagnoses.set(key, shown && this.#diagnose(run, session, shown));
      const known = shown && this.#diagnoses.get(key);
      if (known && index > 0) report.further.push({ ...recurrenceOf(known, failure), isMasked: !alone });
    }
  }

  #isMinor({ rule }: CaseFailure): boolean {
    return ruleOf(this.#part, rule)?.harm === "convention";
  }

  /** Plays `moves` in search of a violation like `wanted`. It goes on past one that only breaks a convention. */
  #replay(session: Session, wanted: CaseFailure, moves: readonly Move[]): Replay {
    return replay(
      session,
      moves,
      (violation) => signatureOf(violation) === signatureOf(wanted) || !this.#isMinor(violation),
    );
  }

  #attempt(session: Session, wanted: CaseFailure, moves: readonly Move[]): Replay | undefined {
    const played = this.#replay(session, wanted, moves);
    return played.violation && signatureOf(played.violation) === signatureOf(wanted) ? played : undefined;
  }

  #diagnose(run: Run, session: Session, whole: Replay): Violation | undefined {
    const failure = whole.violation as CaseFailure;
    const attempt = (moves: readonly Move[]): Replay | undefined => this.#attempt(session, failure, moves);
    const { moves, steps, violation = failure } = shrink(whole, attempt);
    const { disk } = moves.findLast(isCall) ?? {};
    const attached = moves.findLast((move) => move.kind === "attach" && move.disk === disk);
    const shortest: ShortestTrace = {
      moves,
      violation,
      replay: (others) => this.#replay(session, failure, others),
      shows: (others) => attempt(others) !== undefined,
    };
    let blame: Blame | undefined;
    // If the disk breaks while the model tries other calls, nothing is blamed.
    if (attached?.kind === "attach") failureOf(() => (blame = optionsOf(attached).model.blame?.(shortest)));
    // If `remove` refuses only after a `rename`, a hint about `remove`'s own check would mislead.
    const isAlone = ({ step }: CallMove): boolean =>
      step.operation === violation.operation || step.result !== undefined;
    if (violation.kind === "needless-refusal" && !callsBetween(moves).every(isAlone)) violation.hint = undefined;
    return violationOf(this.#part, { run, failure: violation, steps, blame }, this.#locate);
  }

  /** A case in which the operation only ever refused says nothing of whether it works. */
  #didWork({ test }: Run, { steps }: Session): boolean {
    const calls = steps.filter(({ operation }) => isTestOf(this.#part, test.name, operation));
    return calls.length === 0 || calls.some(({ outcome }) => outcome?.kind === "returned");
  }
}

/** The same violation again. It keeps its own hint, symptom and edges, for the finding to compare with the others'. */
function recurrenceOf(known: Violation, { hint, symptom, circumstances }: CaseFailure): Violation {
  return { ...known, symptom, circumstances, hint: known.shownBy ? known.hint : hint };
}

/** The moves of a trace, without the earlier calls that made `violations`. */
function without(violations: readonly ViolatingCall[], trace: readonly Move[]): Move[] {
  const offenders = new Set(violations.map((violation) => violation.trace?.at(-1)));
  return trace.filter((move) => !offenders.has(move) || move === trace.at(-1));
}

function operationsIn({ steps }: Session): string[] {
  return [...new Set(steps.flatMap(({ operation, running = [] }) => [operation, ...running]))];
}

function keyOf({ test }: Run, failure: CaseFailure): string {
  return `${test.name} ${signatureOf(failure)}`;
}

function playsToTheEnd(run: Run, session: Session): boolean {
  try {
    return failureOf(() => run.case.run(session)) === undefined;
  } catch (error) {
    // A case may trip over what a call failed to do, as it was not written to go on from there.
    if (error instanceof TypeError || error instanceof RangeError) return false;
    throw error;
  }
}
