import type { Value } from "../../../../../engine/host/protocol.js";
import { CaseFailure } from "../../../../../engine/judge/case-failure.js";
import { CallChecker, type Ruling } from "../../../../../engine/judge/checker/call-checker.js";
import { NO_MODEL } from "../../../../../engine/judge/checker/model.js";
import { Session } from "../../../../../engine/judge/session.js";
import type { Layout } from "../../../../../engine/judge/layout.js";
import type { TestDisk } from "../../../../../engine/judge/test-disk.js";
import { stopped } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import { readSourceFiles } from "../../../../../engine/source-files.js";
import type { CaseRunner } from "../../../../../engine/judge/case-runner.js";
import { HostLost, type RunningHost } from "../../../../../engine/sandbox/running-host.js";
import { openCode } from "../code/open-code.js";
import { diskImage, type DiskImage } from "../disk/disk-image.js";
import { survey, type Survey } from "../disk/survey.js";
import { indented } from "../indented.js";
import { SETTINGS, SKELETON_FOLDER } from "../settings.js";
import { describeOutcome } from "../view/describe-outcome.js";
import { makeFrames } from "../view/make-frames.js";
import type { Frame } from "../view/page-data.js";
import { Recorder } from "../view/recorder.js";

const SECONDS_FOR_A_CALL = 2;
const MORE_SECONDS_PER_MIB = 2;

/** The student's file system on one disk, with a record of all that was done to it. */
export class ShellState {
  readonly part: Part;
  readonly layout: Layout;
  /** The student's code has broken a rule, crashed, or had to be stopped. */
  hasFailed = false;
  #code: CaseRunner;
  #host: RunningHost;
  readonly #frames: Frame[] = [];
  #mounted!: { recorder: Recorder; session: Session; disk: TestDisk; checker: CallChecker };

  constructor(part: Part, layout: Layout, code: CaseRunner, host: RunningHost) {
    this.part = part;
    this.layout = layout;
    this.#code = code;
    this.#host = host;
  }

  get image(): DiskImage {
    const { disk } = this.#mounted;
    return diskImage(disk.read(0, disk.size), disk);
  }

  survey(): Survey {
    return survey(this.image, this.layout);
  }

  /** Goes on with another disk, which starts with arbitrary bytes. The file system is made at the first call. */
  useDisk(size: number, prepare?: (disk: TestDisk) => void): void {
    const recorder = new Recorder(this.#host, () => session.steps);
    const session: Session = new Session(recorder, size, 1);
    const disk = session.addDisk();
    // From here on the test disk follows every byte, so it outlives a host that has to be stopped.
    disk.read(0, size);
    prepare?.(disk);
    this.#keepFrames();
    const checker = new CallChecker(session, disk, {
      layout: this.layout,
      model: this.part.model ?? NO_MODEL,
      isFormatted: true,
    });
    this.#mounted = { recorder, session, disk, checker };
  }

  /** Builds the student's files again, and goes on with the same bytes. */
  async reload(): Promise<void> {
    const code = await openCode(this.part, readSourceFiles(SKELETON_FOLDER));
    this.#keepFrames();
    await this.#code.close();
    this.#code = code;
    this.#host = await code.host();
    this.#remount();
  }

  /** Calls a method, and returns the lines to print. `showResult` makes those for a call that goes ahead. */
  async call(operation: string, args: Value[], showResult: (value: Value) => string[]): Promise<string[]> {
    const { session, disk, checker } = this.#mounted;
    const seconds =
      SETTINGS.limits.caseSeconds * (SECONDS_FOR_A_CALL + MORE_SECONDS_PER_MIB * Math.floor(disk.size / 2 ** 20));
    const wasSound = this.survey().problem === undefined;
    const lines: string[] = [];
    try {
      this.#host.startClock(seconds);
      if (!checker.isMounted) lines.push(...this.#report(checker.construct(), () => []));
      const ruling = checker.call(operation, args);
      lines.push(...this.#report(ruling, showResult));
      const mustBeSound = wasSound || (operation === "format" && ruling.step.outcome?.kind === "returned");
      if (!mustBeSound || this.survey().problem === undefined) return lines;
      this.hasFailed = true;
      return [...lines, "The disk is now inconsistent. Type check to see how."];
    } catch (error) {
      if (!(error instanceof HostLost || error instanceof CaseFailure)) throw error;
      this.hasFailed = true;
      lines.push(...this.#printed());
      if (error instanceof CaseFailure) {
        return [...lines, error.message, ...placeLines(error.position && this.#code.locate(error.position))];
      }
      const cause = await this.#code.stopHost();
      this.#host = await this.#code.host();
      this.#remount();
      const recovery = "The disk is as it was before that call, and no descriptor is open.";
      return [...lines, stopped(cause, session, seconds).message, recovery];
    }
  }

  /** Every step so far. */
  frames(): Frame[] {
    return [...this.#frames, ...makeFrames(this.#mounted.recorder.events, this.layout, this.#code.locate)];
  }

  close(): Promise<void> {
    return this.#code.close();
  }

  #remount(): void {
    const { bytes } = this.image;
    this.useDisk(bytes.length, (disk) => disk.write(0, bytes));
  }

  /** The lines that tell of the last call. A broken rule also goes on record, for the page. */
  #report({ step, breach: failure }: Ruling, showResult: (value: Value) => string[]): string[] {
    const { kind, result, location } = describeOutcome(step, this.#code.locate);
    const lines = [
      ...this.#printed(),
      ...(step.outcome?.kind === "returned" ? showResult(step.outcome.value) : [`${step.operation} ${result}`]),
    ];
    this.hasFailed ||= kind === "crashed" || failure !== undefined;
    if (kind === "crashed") return [...lines, ...placeLines(location)];
    if (failure === undefined) return lines;
    const { message: reason, hint } = failure;
    this.#mounted.recorder.blameLastCall({ reason, hint, location });
    // `check` tells more of a broken disk than its first flaw.
    if (failure.kind === "broken-disk") return lines;
    return [...lines, `✗ ${reason}`, ...placeLines(location), ...(hint ? [`  hint: ${hint}`] : [])];
  }

  #printed(): string[] {
    return this.#host.printed.flatMap((text) => indented(text, "| "));
  }

  /** Frames are far smaller than the events that they are made from, which hold a whole disk. */
  #keepFrames(): void {
    const events = this.#mounted?.recorder.events.splice(0) ?? [];
    for (const frame of makeFrames(events, this.layout, this.#code.locate)) this.#frames.push(frame);
  }
}

function placeLines(location: string | undefined): string[] {
  return location ? [`  at ${location}`] : [];
}
