import type { LoggedCase, LoggedViolation } from "../judge/findings/case-log.js";
import type { PartOutcome } from "../judge/part-outcome.js";
import { isTestOf, type Part } from "../part.js";
import type { Finding } from "../report/format-finding.js";
import { GENERAL_RULES } from "../rule.js";
import { costOf } from "./cost.js";
import type { Deduction } from "./deductions.js";
import { explainerFrom, type Explain } from "./explain-by-part-one.js";
import type { Payment, Purse } from "./purse.js";
import { sumOf } from "./score.js";

/** What one finding is to pay for. */
interface Claim {
  finding: Finding;
  /** The cases that it fails, but for those in which part one is to blame. */
  failed: LoggedCase[];
  /** Those of its operations that are not written, do nothing or always refuse. */
  dead: string[];
  /** The finding of part one that explains all of it. */
  behind?: Finding;
  /** The tests in which it kept anything from being seen to work. */
  hides: string[];
  payment: Payment;
}

/**
 * Takes each finding's cost out of `purse`. What `partOne` explains in an extension is
 * neither told nor paid for again, unless it hides a whole test.
 */
export function priceFindings(
  part: Part,
  outcome: PartOutcome,
  purse: Purse,
  partOne?: PartOutcome,
): { findings: Finding[]; deductions: Deduction[] } {
  const { cases = [] } = outcome.log ?? {};
  const casesIn = (tests: readonly string[]): LoggedCase[] => cases.filter(({ test }) => tests.includes(test));
  const claims = claimsOf(outcome, partOne ? explainerFrom(partOne, part, outcome) : () => undefined);

  // Where most of a part shows no work, the formula would be too kind: a lock that never locks is one finding.
  const unseen = new Set(claims.flatMap(({ hides }) => hides));
  const isMostlyUnseen = 2 * sumOf([...unseen].map((test) => purse.worth.get(test) ?? 0)) > purse.total;
  const isFree = ({ finding }: Claim): boolean => operationsOf(finding).every((name) => purse.worth.get(name) === 0);
  const paying = claims.filter((claim) => !isFree(claim));
  for (const { payment, dead } of paying) {
    const needing = dead.filter((name) => purse.worth.get(name) !== 0).flatMap((name) => casesCalling(outcome, name));
    purse.pay(payment, Infinity, needing);
  }
  for (const { payment, behind, hides } of paying) {
    if (behind || isMostlyUnseen) purse.pay(payment, Infinity, casesIn(hides));
  }
  const allDead = claims.flatMap(({ dead }) => dead);
  for (const { payment, finding, ...claim } of paying) {
    // After an open that does nothing, a correct read fails too.
    const failed = claim.failed.filter(({ called }) => !called.some((name) => allDead.includes(name)));
    const payers = [...failed, ...operationsOf(finding).flatMap((name) => casesCalling(outcome, name))];
    const lastResort = payers.some((one) => purse.holds(one)) ? [] : casesIn(failed.map(({ test }) => test));
    purse.pay(payment, costOf(finding.harm, failed, cases, purse), [...payers, ...lastResort]);
  }

  const told = claims.filter(({ behind, payment }) => !behind || payment.size > 0);
  return {
    findings: told.map(({ finding, payment, behind }) => ({
      ...finding,
      cost: pointsIn(payment),
      ...(behind && { behind: { operation: behind.operation, rule: behind.rule } }),
    })),
    deductions: [...told.map(deductionFor), ...priceUnexplained(cases, purse)],
  };
}

function claimsOf(outcome: PartOutcome, explain: Explain): Claim[] {
  const { part: name, findings = [], log: { cases = [], idle = [] } = {} } = outcome;
  // A case that gets to its end with only part one's violations shows the extension working.
  const showsWork = ({ ending, violations }: LoggedCase): boolean =>
    ending === "played-on" && violations.length > 0 && violations.every(explain);
  const unseen = (outcome.ledger?.unearned ?? []).filter(
    (test) => !cases.some((one) => one.test === test && showsWork(one)),
  );
  const doesNothing = (operation: string, index: number): boolean =>
    idle.includes(operation) &&
    (unseen.some((test) => isTestOf({ name }, test, operation)) ||
      casesCalling(outcome, operation).every(({ violations }) => violations.some((it) => it.finding === index)));

  return findings.map((finding, index) => {
    const own = ({ violations }: LoggedCase): LoggedViolation[] => violations.filter((it) => it.finding === index);
    const unexplained = cases.flatMap(own).filter((it) => !explain(it));
    const culprits = operationsOf(finding).filter((it) => unexplained.some(({ operation }) => operation === it));
    return {
      finding,
      failed: cases.filter((one) => own(one).some((it) => !explain(it))),
      dead: finding.rule === GENERAL_RULES.written ? culprits : culprits.filter((it) => doesNothing(it, index)),
      behind: unexplained.length > 0 ? undefined : cases.flatMap(own).map(explain)[0],
      hides: unseen.filter((test) => cases.some((one) => one.test === test && own(one).length > 0)),
      payment: new Map(),
    };
  });
}

/** Those of the operation's own test come first. */
function casesCalling({ part: name, log }: PartOutcome, operation: string): LoggedCase[] {
  const cases = log?.cases ?? [];
  const own = cases.filter(({ test }) => isTestOf({ name }, test, operation));
  return [...own, ...cases.filter(({ called }) => called.includes(operation))];
}

/** A course's own case may fail and name no rule. It costs as a wrong result would. */
function priceUnexplained(cases: readonly LoggedCase[], purse: Purse): Deduction[] {
  const failed = cases.filter(({ ending, violations }) => ending !== "passed" && violations.length === 0);
  const payment: Payment = new Map();
  const payers = cases.filter(({ test }) => failed.some((one) => one.test === test));
  purse.pay(payment, costOf("result", failed, cases, purse), payers);
  return payment.size === 0
    ? []
    : [{ why: "unexplained", rules: [], tests: [...payment.keys()], points: pointsIn(payment) }];
}

function deductionFor({ finding, dead, behind, payment }: Claim): Deduction {
  const kindOfDead = finding.rule === GENERAL_RULES.written ? "unwritten" : "idle";
  return {
    why: behind ? "behind" : dead.length > 0 ? kindOfDead : "finding",
    rules: [(behind ?? finding).rule],
    operations: dead.length > 0 ? dead : [(behind ?? finding).operation],
    tests: [...payment.keys()],
    points: pointsIn(payment),
  };
}

function operationsOf({ operation, alsoIn }: Finding): string[] {
  return [operation, ...alsoIn];
}

function pointsIn(payment: Payment): number {
  return sumOf(payment.values()) / 100;
}
