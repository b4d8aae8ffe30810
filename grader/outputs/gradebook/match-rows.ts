import type { HandIn } from "../../results/schema.js";
import { listSome } from "../../support/list-some.js";
import { BY_HAND, createFinder, type Finding } from "./find-rows.js";
import { indexBy } from "../../support/match-keys.js";
import { describeRow, type StudentRow } from "./sheet.js";

export interface Matching<T> {
  owners: Map<StudentRow, T>;
  /** Submissions, and members of teams, that have no row. */
  withoutRow: string[];
  warnings: string[];
}

/** Gives each row the one submission that is surely its student's. In any doubt it gives none, and says why. */
export function matchRows<T extends HandIn>(handIns: T[], rows: StudentRow[], lms: string): Matching<T> {
  const find = createFinder(handIns, rows, lms);
  const findings = handIns.flatMap((handIn) => find(handIn).map((finding) => ({ ...finding, handIn })));
  const sure = findings.filter(({ doubt }) => !doubt);
  const claims = indexBy(sure, (finding) => finding.rows);

  const owners = new Map<StudentRow, T>();
  const warnings = findings.flatMap(({ who, doubt }) => (doubt ? [`${who} was left out: ${doubt}`] : []));
  for (const [row, claimants] of claims) {
    const [owner, ...rivals] = new Set(claimants.map(({ handIn }) => handIn));
    if (owner && rivals.length === 0) {
      owners.set(row, owner);
    } else {
      const ids = listSome(claimants.map(({ handIn }) => handIn.id));
      warnings.push(`${describeRow(row)} was left out: several submissions match (${ids}). ${BY_HAND}`);
    }
  }

  const isMatched = (finding: Finding): boolean => !finding.doubt && finding.rows.some((row) => owners.has(row));
  // A Brightspace download has only names, so there it is no news.
  const byName = findings.filter(
    (found) => found.byName && isMatched(found) && found.handIn.origin.lms !== "brightspace",
  );
  if (byName.length > 0) {
    warnings.push(`Matched by name alone, so check them: ${listSome(byName.map(({ who }) => who))}.`);
  }
  return { owners, withoutRow: findings.filter((finding) => !isMatched(finding)).map(({ who }) => who), warnings };
}
