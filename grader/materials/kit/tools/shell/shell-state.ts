import type { Value } from "../../../../../engine/host/protocol.js";
import { CaseFailure } from "../../../../../engine/judge/case-failure.js";
import { CallChecker } from "../../../../../engine/judge/checker/call-checker.js";
import type { CheckedStep } from "../../../../../engine/judge/checker/rule-log.js";
import { NO_MODEL } from "../../../../../engine/judge/checker/model.js";
import { Session } from "../../../../../engine/judge/session.js";
import type { Layout } from "../../../../../engine/judge/layout.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { TestDisk } from "../../../../../engine/judge/test-disk.js";
import { secondsFor } from "../../../../../engine/judge/time-limit.js";
import { stopped } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import { evidenceLines } from "../../../../../engine/report/evidence.js";
import { titleLines } from "../../../../../engine/report/format-finding.js";
import { GENERAL_RULES } from "../../../../../engine/rule.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { CaseRunner } from "../../../../../engine/judge/case-runner.js";
import { HostLost, type RunningHost } from "../../../../../engine/sandbox/running-host.js";
import { UsageError, type Moment } from "../../../../../engine/view.js";
import { openCode, WORKBENCH } from "../code/open-code.js";
import { diskImage, type DiskImage } from "../disk/disk-image.js";
import { survey, type Survey } from "../disk/survey.js";
import { indented } from "../indented.js";
import { SETTINGS } from "../settings.js";
import { describeViolation } from "../view/describe-violation.js";
import { describeOutcome } from "../view/describe-outcome.js";
import { makeFrames } from "../view/make-frames.js";
import type { ShownViolation, Frame } from "../view/page-data.js";
import { Recorder } from "../view/recorder.js";

/** What the shell takes from a part's tests. */
export interface LikeTests {
  layout: Layout;
  timeFactor: number;
}

interface Mounted {
  recorder: Recorder;
  session: Session;
  disk: TestDisk;
  checker: CallChecker;
}

/** The student's file system on one disk, with a record of all that was done to it. */
export class ShellState {
  readonly part: Part;
  readonly layout: Layout;
  /** The student's code has broken a rule, crashed, or had to be stopped. */
  hasFailed = false;
  /** What the running code was built from. */
  files: SourceFiles;
  readonly #timeFactor: number;
  #code: CaseRunner;
  #host: RunningHost;
  readonly #frames: Frame[] = [];
  #mounted!: Mounted;

  constructor(part: Part, { layout, timeFactor }: LikeTests, files: SourceFiles, code: CaseRunner, host: RunningHost) {
    this.part = part;
    this.layout = layout;
    this.#timeFactor = timeFactor;
    this.files = files;
    this.#code = code;
    this.#host = host;
  }

  get image(): DiskImage {
    const { disk } = this.#mounted;
    return diskImage(disk.read(0, disk.size), { blockSize: disk.blockSize, reserved: this.layout.reserved });
  }

  /** What an extension's panels are drawn from. */
  get moment(): Moment {
    const { disk, recorder } = this.#mounted;
    return { disk, calls: recorder.events.flatMap((event) => (event.kind === "call" ? event.step : [])) };
  }

  survey(): Survey {
    return survey(this.image, this.layout);
  }

  /** Goes on with another disk, which starts with arbitrary bytes. The file system is made at the first call. */
  useDisk(size: number, prepare?: (disk: TestDisk) => void): void {
    const recorder = new Recorder(this.#host, () => session, this.part, this.#code.locate);
    const session: Session = new Session(recorder, size, 1);
    const disk = session.addDisk({ reserved: this.layout.reserved });
    // From here on the test disk follows every byte, so it outlives a host that has to be stopped.
    disk.read(0, size);
    prepare?.(disk);
    this.#keepFrames();
    const checker = new CallChecker(session, disk, {
      layout: this.layout,
      model: this.part.model ?? NO_MODEL,
      isFormatted: true,
      outlastsViolations: true,
    });
    this.#mounted = { recorder, session, disk, checker };
  }

  /** Builds the student's files again, and goes on with the same bytes. */
  async reload(): Promise<void> {
    const files = await WORKBENCH.readFiles();
    const code = await openCode(this.part, files);
    this.#keepFrames();
    await this.#code.close();
    this.files = files;
    this.#code = code;
    this.#host = await code.host();
    this.#remount();
  }

  /** Calls a method, and returns the lines to print. `showResult` makes those for a call that goes ahead. */
  call(operation: string, args: Value[], showResult: (value: Value) => string[]): Promise<string[]> {
    const { checker } = this.#mounted;
    const wasSound = this.survey().problem === undefined;
    return this.#withHost((lines) => {
      if (!checker.isMounted) lines.push(...this.#report(checker.construct(), () => []));
      const checked = checker.call(operation, args);
      lines.push(...this.#report(checked, showResult));
      const mustBeSound = wasSound || (operation === "format" && checked.step.outcome?.kind === "returned");
      if (!mustBeSound || this.survey().problem === undefined) return;
      this.hasFailed = true;
      lines.push("The disk is now inconsistent. Type check to see how.");
    });
  }

  /** Runs a `command` of an extension's own, which may change the disk or call the driver. */
  runTool(command: string, run: (mounted: Mounted) => string[]): Promise<string[]> {
    const { session, recorder } = this.#mounted;
    const known = session.log.violations.length;
    return this.#withHost((lines) => {
      // A new disk goes on record as it was before the command.
      session.flush();
      recorder.command = command;
      const recorded = recorder.events.length;
      try {
        lines.push(...run(this.#mounted), ...this.#printed());
      } catch (error) {
        // A command that was typed wrongly is no step of the run.
        if (error instanceof UsageError) recorder.events.length = recorded;
        throw error;
      }
      session.flush();
      for (const { failure, steps } of session.log.violations.slice(known)) lines.push(...this.#blame(failure, steps));
    });
  }

  /** Every step so far. */
  frames(): Frame[] {
    return [
      ...this.#frames,
      ...makeFrames(this.#mounted.recorder.events, this.layout, this.part.view, this.#code.locate),
    ];
  }

  close(): Promise<void> {
    return this.#code.close();
  }

  #remount(): void {
    const { bytes } = this.image;
    this.useDisk(bytes.length, (disk) => disk.write(0, bytes));
  }

  /** Gives `work` a case's time, and returns the lines that it adds. Code that has to be stopped gets a new host. */
  async #withHost(work: (lines: string[]) => void): Promise<string[]> {
    const { session, disk } = this.#mounted;
    const seconds = secondsFor(
      { size: disk.size, test: { timeFactor: this.#timeFactor } },
      SETTINGS.limits.caseSeconds,
    );
    const lines: string[] = [];
    try {
      this.#host.startClock(seconds);
      work(lines);
      return lines;
    } catch (error) {
      if (!(error instanceof HostLost || error instanceof CaseFailure)) throw error;
      lines.push(...this.#printed());
      if (error instanceof CaseFailure) return [...lines, ...this.#blame(error, session.steps)];
      const failure = stopped(await this.#code.stopHost(), session, seconds).about({ rule: GENERAL_RULES.limits });
      lines.push(...this.#blame(failure, session.steps));
      this.#host = await this.#code.host();
      this.#remount();
      return [...lines, "The disk is as it was before that call, and no descriptor is open."];
    }
  }

  /** The lines that tell of a call that the checker has judged. */
  #report({ step, violation: failure }: CheckedStep, showResult: (value: Value) => string[]): string[] {
    const { kind, result, location } = describeOutcome(step, this.#code.locate);
    const shown = step.outcome?.kind === "returned" ? showResult(step.outcome.value) : [`${step.operation} ${result}`];
    // A model may have gone to the host again since.
    const printed = this.#printed(this.#mounted.recorder.callFor(step)?.printed);
    if (failure !== undefined) {
      // The reason for a crash says what was thrown.
      const isRetold = kind === "crashed" && failure.kind !== "broken-disk" && failure.kind !== "side-effect";
      return [...printed, ...(isRetold ? [] : shown), ...this.#blame(failure, [step])];
    }
    this.hasFailed ||= kind === "crashed";
    return [...printed, ...shown, ...(kind === "crashed" && location ? [`  at ${location}`] : [])];
  }

  /** Puts a broken rule on record, for the page and the exit code, and returns the lines that tell of it. */
  #blame(failure: CaseFailure, steps: readonly Step[]): string[] {
    const violation = describeViolation(this.part, failure, steps.at(-1), this.#code.locate);
    this.#mounted.recorder.blame(steps, violation);
    this.hasFailed = true;
    return violationLines(violation);
  }

  #printed(texts = this.#host.printed): string[] {
    return texts.flatMap((text) => indented(text, "| "));
  }

  /** Frames are far smaller than the events that they are made from, which hold a whole disk. */
  #keepFrames(): void {
    const events = this.#mounted?.recorder.events.splice(0) ?? [];
    for (const frame of makeFrames(events, this.layout, this.part.view, this.#code.locate)) this.#frames.push(frame);
  }
}

function violationLines(violation: ShownViolation): string[] {
  const [first = "", ...rest] = evidenceLines(violation).filter((line) => line.trim());
  return violation.title ? [...titleLines(violation.title), first, ...rest] : [`✗ ${first.trimStart()}`, ...rest];
}
