import type { SourceFiles } from "../../../engine/source-files.js";
import type { ResultsFolder } from "../record/open-results.js";
import { nameOf } from "../reports/labels.js";
import { stampOf } from "../reports/staff-pages.js";

/** One hand-in to compare. */
export interface Work {
  id: string;
  name: string;
  /** The folder or download that it came from, if it is an earlier term's. */
  earlier?: string;
  /** From the roster. Team-mates may each hand in the team's code. */
  teams?: string[];
  /** Which code of this class's it is, so that a page can be marked when that changes. */
  stamp?: string;
  /** Undefined if no solution was found in it. */
  files: SourceFiles | undefined;
}

export function worksIn({ results, sourceOf }: ResultsFolder): Work[] {
  return results.submissions.map((it) => ({
    id: it.id,
    name: nameOf(it),
    teams: it.teams,
    stamp: stampOf(it),
    files: sourceOf(it),
  }));
}

/** "Ann Abel (4411)", or "Ann Abel (4411, in spring)". */
export function labelOf({ id, name, earlier }: Work): string {
  const details = [name !== id && id, earlier !== undefined && `in ${earlier}`].filter(Boolean).join(", ");
  return details === "" ? name : `${name} (${details})`;
}
