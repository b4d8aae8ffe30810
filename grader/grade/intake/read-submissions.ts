import { admit } from "./admit.js";
import { readAttempts } from "./intake.js";
import { byStudent, flagNamesakes } from "./students.js";
import { submissionsOf, type Submission } from "./submission.js";

/** Each student's work as it stood after their latest attempt, for a reader that has no course file or results folder. */
export async function readSubmissions(
  ...args: Parameters<typeof readAttempts>
): Promise<{ submissions: Submission[]; warnings: string[] }> {
  const { attempts, warnings } = await readAttempts(...args);
  const students = byStudent(flagNamesakes(admit([], attempts).attempts));
  return { submissions: students.flatMap((own) => submissionsOf(own).slice(-1)), warnings };
}
