// What the order of writes says about a recovery that went wrong. A hint asks one thing, and quotes nothing.
import type { Labels } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { isWhole, type CrashTrials, type Cut, type Trial } from "./crash-trials.js";
import type { Change, Write } from "./host/write-log.js";
import { journalStart } from "./journal-layout.js";

/** `trials` are those of every cut in the call. A call and its recovery share the blame, so the call has it by default. */
export function explainTrial(
  call: Call,
  crashes: CrashTrials,
  rule: string,
  trial: Trial,
  trials: readonly Trial[],
): Labels {
  const { disk } = call;
  const inFiles = ({ offset }: Pick<Change, "offset">): boolean => offset < journalStart(disk);
  const inJournal = (change: Change): boolean => !inFiles(change);
  const replays = ({ log }: Trial): boolean => log.writes.some(inFiles);
  const { log, landed } = trial.cuts.at(-1) as Cut;
  const [done, lost] = [log.changes.slice(0, landed), log.changes.slice(landed)];

  if (rule === "J10") return { hint: "what does format leave in the journal?" };
  if (trial.cuts.length > 1) {
    const clearsEarly = done.some(inJournal) && lost.some(inFiles);
    return {
      operation: "recover",
      hint: clearsEarly ? "what does the journal still hold while recover changes the files?" : undefined,
    };
  }
  if (rule === "J6") return { hint: "what tells recover that the last call has finished?" };
  const narrowed = explainNarrowField(call, crashes, trial);
  if (narrowed) return narrowed;

  if (done.some(inFiles) && !done.some(inJournal))
    return { hint: "what is in the journal when the first byte of the files changes?" };
  if (!trials.some(replays)) return { operation: "recover", hint: "what tells recover that a call was under way?" };
  if (!replays(trial)) return { hint: "what does the journal say while the files are half changed?" };

  const isRecordTorn = !done.some(inFiles) && lost[0] !== undefined && inJournal(lost[0]) && lost.some(inFiles);
  if (!isRecordTorn) {
    const journal = crashes.journalAfter(trial.cuts);
    const isInJournal = (write: Write): boolean => journal.includes(Buffer.from(disk.read(write.offset, write.length)));
    if (!log.writes.filter(inFiles).every(isInJournal))
      return { hint: "does the journal hold all that the call changes?" };
    return { operation: "recover", hint: "does recover put all that the journal holds where it belongs?" };
  }
  // If recover replays what the call has marked as finished, it heeds no mark.
  const clears = inJournal(log.changes.at(-1) as Change);
  const heedsNoMark = clears && trials.some((other) => isWhole(other.cuts[0] as Cut) && replays(other));
  const hint = "what tells a whole record in the journal from one that was cut short?";
  return heedsNoMark ? { operation: "recover", hint } : { hint };
}

/**
 * The call wrote 300 bytes, and recover 44: a number has lost its high bytes. If the journal holds the whole number,
 * recover has misread it. If not, recover never had a chance.
 */
export function explainNarrowField(call: Call, crashes: CrashTrials, { cuts, log }: Trial): Labels | undefined {
  const inFiles = ({ offset }: Write): boolean => offset < journalStart(call.disk);
  const [made, replayed] = [crashes.log.writes.filter(inFiles), log.writes.filter(inFiles)];
  const placeOf = ({ offset, length }: Write): string => `${offset} ${length}`;
  const places = new Set(made.map(placeOf));
  const stray = replayed.find((write) => !places.has(placeOf(write)));
  const pairs: [meant: number, used: number][] = stray
    ? made.flatMap(({ offset, length }): [number, number][] => {
        if (offset === stray.offset) return [[length, stray.length]];
        return length === stray.length ? [[offset, stray.offset]] : [];
      })
    : [[made.length, replayed.length]];
  const [meant] = pairs.find(([meant, used]) => meant > used && (meant - used) % 256 === 0) ?? [];
  if (meant === undefined || cuts.length > 1) return undefined;
  // The number may also be among the bytes that are written, as a file's size.
  const written = Buffer.concat(made.map(({ offset, length }) => call.disk.read(offset, length)));
  return timesIn(crashes.journalAfter(cuts), meant) > timesIn(written, meant)
    ? { operation: "recover", hint: "does recover read each field of a record as wide as it was written?" }
    : { operation: call.operation, hint: "is each field of a record wide enough for the largest number that it gets?" };
}

/** In digits, or in bytes of either order. */
function timesIn(text: Buffer, value: number): number {
  const digits = value.toString(16);
  const bytes = Buffer.from(digits.length % 2 === 0 ? digits : `0${digits}`, "hex");
  const forms = [`${value}`, bytes.toString("latin1"), bytes.reverse().toString("latin1")];
  return forms.reduce((sum, form) => sum + text.toString("latin1").split(form).length - 1, 0);
}
