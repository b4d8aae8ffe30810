import { readResults } from "../outputs/record/open-results.js";
import { readRecord, type ClassRecord } from "../outputs/record/record.js";
import { carriedAttempts } from "./carry-over.js";
import { readAttempt, type Attempt } from "./intake/attempt.js";

export interface EarlierClass {
  attempts: Attempt[];
  isolation: string;
  /** Absent if an older release wrote the folder. */
  record?: ClassRecord;
}

/** The class that is already in a results folder, if there is one. */
export function readEarlierClass(folder: string): EarlierClass | undefined {
  const record = readRecord(folder);
  if (record)
    return { record, isolation: record.isolation, attempts: record.attempts.map((it) => readAttempt(folder, it)) };
  const results = readResults(folder);
  return results && { isolation: results.isolation, attempts: carriedAttempts(results) };
}

/** For a run that replaces the class, which is how a damaged record is mended. */
export function readEarlierRecord(folder: string): ClassRecord | undefined {
  try {
    return readRecord(folder);
  } catch {
    return undefined;
  }
}
