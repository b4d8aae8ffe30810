import { belongsToNobody, joinAttempts, type Bundle } from "./bundle.js";
import type { Entry } from "./entry.js";
import { blackboard } from "./lms/blackboard.js";
import { brightspace } from "./lms/brightspace.js";
import { canvas } from "./lms/canvas.js";
import { gradescope } from "./lms/gradescope.js";
import type { Lms } from "./lms/lms.js";
import { moodle } from "./lms/moodle.js";

/** Canvas comes last, since its names are the least distinctive. */
const SYSTEMS: readonly Lms[] = [gradescope, moodle, blackboard, brightspace, canvas];
const LMS_OWN_FILE = /^(index\.html|submission_metadata\.yml)$/;

interface Reading {
  bundles: Bundle[];
  strays: Set<string>;
  warnings: Set<string>;
}

/**
 * One bundle for each attempt, or undefined if no LMS made these names. The LMS that explains most of the names wins,
 * since a student can give one upload a name in another's form.
 */
export async function splitByLms(entries: readonly Entry[], warnings: string[]): Promise<Bundle[] | undefined> {
  const readings: Reading[] = [];
  for (const lms of SYSTEMS) readings.push(await readAs(lms, entries));
  const [best] = readings.filter(isPlausible).sort((a, b) => a.strays.size - b.strays.size);
  for (const stray of best?.strays ?? []) warnings.push(belongsToNobody(stray));
  warnings.push(...(best?.warnings ?? []));
  return best && joinAttempts(best.bundles);
}

async function readAs(lms: Lms, entries: readonly Entry[]): Promise<Reading> {
  const claimOf = await lms.open(entries);
  const reading: Reading = { bundles: [], strays: new Set(), warnings: new Set() };
  for (const entry of entries) {
    const claim = claimOf(entry.path);
    const [top = ""] = entry.path.split("/");
    if (claim === undefined) {
      if (!LMS_OWN_FILE.test(top)) reading.strays.add(top);
      continue;
    }
    const { id, path, students = [], submittedAt, markedLate = false, feedbackPrefix, warning } = claim;
    if (warning) reading.warnings.add(warning);
    const handIn = {
      id,
      students,
      origin: { lms: lms.name, path: top, feedbackPrefix },
      submittedAt,
      markedLate,
      notes: [],
    };
    reading.bundles.push({ handIn, entries: [{ ...entry, path }] });
  }
  return reading;
}

function isPlausible({ bundles, strays }: Reading): boolean {
  return bundles.length > 0 && 2 * new Set(bundles.map(({ handIn }) => handIn.origin.path)).size >= strays.size;
}
