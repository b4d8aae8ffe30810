import type { OwnTestsOutcome } from "../own-tests/report.js";
import type { Part } from "../part.js";
import type { VerdictReport } from "../report/evidence.js";
import type { Finding } from "../report/format-finding.js";
import type { CaseResult } from "./case-runner.js";
import { explainWrongCodes } from "./findings/group-violations.js";
import { caseLogOf, type CaseLog } from "./findings/case-log.js";
import { ledgerOf, type Ledger } from "./findings/ledger.js";
import { tellFindings, type Told } from "./findings/tell-findings.js";
import type { Run } from "./plan.js";
import { mergeSizes, reportOf } from "./verdict.js";

export interface TestOutcome {
  name: string;
  sizes: { size: number; passed: number; total: number }[];
  failures: (VerdictReport & { hidden: boolean })[];
}

/** What happened to one part, as plain data and with no points attached yet. */
export interface PartOutcome {
  part: string;
  buildError?: string;
  tests: TestOutcome[];
  /** All three are absent for a part that has no rules. */
  findings?: Finding[];
  log?: CaseLog;
  ledger?: Ledger;
  /** Only for the part that runs a student's own tests. */
  ownTests?: OwnTestsOutcome;
}

/** Sums up the results by test, and by bug. A run that has no result counts as not passed. */
export function outcomeOfPart(part: Part, runs: readonly Run[], ran: readonly CaseResult[]): PartOutcome {
  const results = explainWrongCodes(ran);
  const told = tellFindings(part, runs, results);
  const tests = [...new Set([...Object.keys(part.weights), ...runs.map(({ test }) => test.name)])].map((name) => {
    const planned = runs.filter(({ test }) => test.name === name);
    const ended = results.filter(({ run }) => run.test.name === name);
    const sizes = [...new Set(planned.map(({ size }) => size))].map((size) => ({
      size,
      passed: ended.filter(({ run, verdict }) => run.size === size && verdict === undefined).length,
      total: planned.filter((run) => run.size === size).length,
    }));
    return { name, sizes, failures: mergeSizes(ended.flatMap((result) => failureOf(result, told) ?? [])) };
  });
  if (part.rules === undefined) return { part: part.name, tests };
  const findings = told.map(({ finding }) => finding);
  return { part: part.name, tests, findings, log: caseLogOf(results, told), ledger: ledgerOf(part, results) };
}

/** A failed case keeps its hint only if its finding has the same one, so that one bug never gives two hints. */
function failureOf({ run, verdict, rules }: CaseResult, told: readonly Told[]): TestOutcome["failures"][0] | undefined {
  const violation = rules?.violation;
  const finding = violation && told.find(({ violations }) => violations.includes(violation))?.finding;
  const hint = finding && finding.hint !== verdict?.hint ? undefined : verdict?.hint;
  return verdict && { ...reportOf(verdict), hint, hidden: !!run.isHidden };
}
