/* eslint-disable -- made from api.ts by generated.slow.spec.ts */
import { z } from "zod";

type Data = string | Uint8Array;
type Value =
  | undefined
  | null
  | boolean
  | number
  | string
  | Uint8Array
  | Value[]
  | {
      [key: string]: Value;
    };
type DiskShape = {
  size: number;
  blockSize: number;
  shared: boolean;
  reserved?: number;
};
type Argument = {
  value: Value;
  view?: "front" | "middle";
};
type Position = {
  line: number;
  column: number;
};
type Outcome =
  | {
      kind: "returned";
      value?: Value;
    }
  | {
      kind: "refused";
      code: string;
      message: string;
      position?: Position;
    }
  | {
      kind: "threw";
      message: string;
      position?: Position;
    }
  | {
      kind: "misbehaved";
      how: Misbehaviour;
      message: string;
      position?: Position;
    };
declare const MISBEHAVIOURS: readonly ["promise", "flood", "forbidden", "recursion", "memory", "overrun", "load"];
type Misbehaviour = (typeof MISBEHAVIOURS)[number];
declare class TestDisk {
  #private;
  readonly id: number;
  readonly size: number;
  readonly blockSize: number;
  readonly entryCount: number;
  /** Grows whenever a followed byte changes. */
  version: number;
  blockStart(index: number): number;
  /** A live view: later calls show through it, so copy what has to last. Change the disk only with `write`. */
  read(offset: number, length: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
}
interface StoredFile {
  /** A copy, which later calls do not change. */
  readonly data: Uint8Array;
  /** Whatever else an extension's format says about the file, in words. */
  readonly attributes?: string;
}
type StoredFiles = ReadonlyMap<string, StoredFile>;
type ChangeableFiles = readonly (string | undefined)[] | ((name: string) => boolean);
type Files = Readonly<Record<string, Data>>;
interface Placement {
  /** The entry for a file. -1 is the last entry, -2 the one before it. */
  at?: Readonly<Record<string, number>>;
  /** Fills every entry with some file, except these. `[]` makes a full disk. */
  onlyFree?: readonly number[];
  /** Puts junk after the NUL that ends each name. */
  junkAfterNames?: boolean;
}
interface Layout<Options extends Placement = Placement> {
  /** How many bytes at the end of a disk it keeps out of the directory and the blocks. */
  readonly reserved?: number;
  /** Makes `disk` a formatted disk that holds `files`. */
  prepare(disk: TestDisk, files: Files, options: Options): void;
  /** Every file on the disk. Fails the case as "broken-disk" if the bytes break the format. */
  inspect(disk: TestDisk): StoredFiles;
}
declare const SUMMARIES: {
  readonly "not-implemented": "it is not implemented yet";
  readonly "wrong-result": "a call returned the wrong result";
  readonly "wrong-file": "a file was not as it should be after a call";
  readonly "wrong-buffer": "a buffer was not as it should be after a call";
  readonly "side-effect": "a call changed something that it should have left alone";
  readonly "broken-disk": "a call left the disk in a state that the format does not allow";
  readonly "missing-refusal": "a call went ahead where it should have refused";
  readonly "wrong-refusal": "a call refused with the wrong code";
  readonly "needless-refusal": "a call refused where it should have gone ahead";
  readonly "wrong-order": "threads did not take turns as they should";
  readonly crash: "a call threw something that is not an FsError";
  readonly load: "the code failed while it was being loaded";
  readonly promise: "a call returned a promise";
  readonly flood: "a call printed far too much";
  readonly forbidden: "a call used something that a solution may not use";
  readonly recursion: "a call ran out of stack";
  readonly memory: "a call ran out of memory";
  readonly overrun: "a call wrote outside its buffer";
  readonly timeout: "a call did not finish in time";
  readonly died: "the process that ran the code died, or stopped making sense";
  readonly "test-fault": "the test itself went wrong";
};
type FailureKind = keyof typeof SUMMARIES;
type Labels = Partial<
  Pick<CaseFailure, "rule" | "operation" | "suspects" | "topic" | "otherTopic" | "symptom" | "isMisplaced" | "hint">
>;
interface Mismatch {
  file?: string;
  expected: Uint8Array;
  actual: Uint8Array;
}
interface Circumstances {
  /** "write,EFBIG": the operation, and the code of each reason to refuse that applied. */
  task: string;
  edges: readonly string[];
}
declare class CaseFailure extends Error {
  readonly kind: FailureKind;
  /** A question in fixed words. It never holds a value from the case, and never code. */
  hint?: string;
  rule?: string;
  /** Rules that the same call broke too, for a check-off's key. No verdict rests on them. */
  alsoBreaks?: string[];
  /** The operation that broke the rule. Without it, the one that was called last. */
  operation?: string;
  /** In a race, any of the interrupted calls may be at fault. These are all of them, and `operation` the likeliest. */
  suspects?: readonly string[];
  /**
   * What the failure is about, such as "size". A wrong size breaks W4 in one call and W2 in another, and the shared
   * topic makes them one finding. Without it, the topic is the rule.
   */
  topic?: string;
  /**
   * `create` says EINVAL where EEXIST is due. If it refuses good names too, its check of names explains both. This is
   * the topic of such a second explanation.
   */
  otherTopic?: string;
  /** A telltale slip, such as "one byte too many". If `read` and `write` both make it, they make one finding. */
  symptom?: string;
  /** The right bytes went to the wrong place in their file. */
  isMisplaced?: boolean;
  circumstances?: Circumstances;
  position?: Position;
  /** For the viewer to mark. No verdict rests on it. */
  mismatch?: Mismatch;
  /** A place in a test's own file, for a fault of the test's. */
  location?: string;
  /** A BaseTest that shows this failure. */
  reproduction?: string;
  constructor(kind: FailureKind, reason: string, hint?: string, position?: Position);
  about(
    labels: Labels & {
      mismatch?: Mismatch;
    },
  ): this;
}
declare class Descriptors {
  #private;
  /** The name of each open descriptor's file. */
  readonly files: Map<number, string>;
  /** The position that each open descriptor should have. */
  readonly positions: Map<number, number>;
  /** A `read` past the end went ahead, so its position may be anywhere. Calls on such descriptors are not judged. */
  readonly inDoubt: Set<Value>;
  /** Takes note of what `open` returned. */
  add(fd: number, name: string): void;
  close(fd: number): void;
  closeAll(): void;
  /** A solution that removes an open file may close its descriptors, or leave them on a free entry. */
  loseFiles(isLost: (name: string) => boolean): void;
  variable(fd: Value): string | undefined;
  /** Follows a rename. */
  moveFiles(newName: (name: string) => string): void;
  /** The first whole number from `lowest` on that is not open. */
  unused(lowest?: number): number;
}
type Span = {
  offset: number;
  bytes: Uint8Array;
};
interface Step {
  operation: string;
  /** As they were before the call. */
  args: Value[];
  /** Absent while the call runs, and for good if it never came back. */
  outcome?: Outcome;
  /** Which object was called, when a case has several. */
  receiver?: string;
  /** The variables that stand for the first argument and for the result, when those are descriptors. */
  descriptor?: string;
  result?: string;
  /** What a reader needs to know about the disk at this point. */
  note?: string;
  /** A buffer among the arguments is a window into that part of a larger one. */
  view?: Argument["view"];
  /** Left out of a failure unless it is the last: it would only be clutter. */
  quiet?: boolean;
  /** For threads that hang: the operations that were still running. One of them is stuck. */
  running?: readonly string[];
  /**
   * Moments within the call for the viewer to show, such as each write before a power cut. No verdict rests on them.
   */
  scenes?: () => Scene[];
}
interface Scene {
  title: string;
  result: string;
  changes: Span[];
  /** The call's violation shows here. */
  showsBreach?: boolean;
}
declare class Session {
  #private;
  /** The size of this run's disks. */
  readonly size: number;
  readonly seed: number;
  steps: Step[];
  disks: TestDisk[];
  /** Called after each checked call, with the descriptors as they now are and the rule that it broke, if any. */
  onRuling?: (step: Step, descriptors: Descriptors, violation: CaseFailure | undefined) => void;
  /** Starts over, with no disk and the student's module freshly loaded. */
  restart(): void;
  /** A new disk, holding arbitrary bytes. */
  addDisk(shape?: Partial<DiskShape>): TestDisk;
  /** Makes an object of the part's class, or of another that its file exports. Returns the object's number. */
  construct(step: Step, disk?: TestDisk, className?: string): number;
  /** Calls the method that `step` names. Changes to buffers show in the arrays that were passed. */
  call(object: number, step: Step): Outcome;
  /** Calls a method of the part's driver, and fails the case unless it returns. */
  drive(method: string, ...values: Value[]): Value;
  /** Sends what was written to the disks, which otherwise travels with the next call. */
  flush(): void;
}
type DiskRange = "tiny" | "smallest" | "small" | "usual" | "last-entry" | "any";
interface Case {
  readonly title: string;
  readonly on: DiskRange;
  readonly run: (session: Session) => void;
}
type Reach = ChangeableFiles;
declare class Mount {
  #private;
  readonly session: Session;
  readonly disk: TestDisk;
  readonly descriptors: Descriptors;
  /** The files on the disk, read from its bytes. */
  get files(): StoredFiles;
  /** The files as they were before the last call. */
  protected get previousFiles(): StoredFiles | undefined;
  /** Says something about the disk beside the next call, should the case fail. */
  note(text: string): void;
  /** Goes on with a new file system over the same bytes. */
  remount(): void;
  /** Calls any method, which must go ahead. If it is not in the model, `reach` names the files that it may change. */
  call(operation: string, args: Value[], reach?: Reach): Value;
  /** Calls a method of the model, which alone says whether it must go ahead. Any rule that it breaks fails the case. */
  attempt(operation: string, args: Value[]): void;
  /** The one call in `action` must throw an FsError with one of the `codes`, and change no file or buffer. */
  expectRefusal(codes: string | readonly string[], action: () => unknown): void;
  /** Runs one of the case's own expectations, unless the run is judged by the rules alone. */
  protected expect(check: () => void): void;
  /** The last call must have broken no rule, not even one whose check lets the case go on. */
  protected expectRulesKept(): void;
}
interface Operations {
  format(): void;
  create(name: string): void;
  list(): string;
  rename(from: string, to: string): void;
  remove(name: string): void;
  copy(from: string, to: string): void;
  open(name: string): number;
  close(fd: number): void;
  read(fd: number, buffer: Uint8Array, count: number): number;
  write(fd: number, buffer: Uint8Array, count: number): number;
}
interface Subject extends Operations {}
declare class Subject extends Mount {
  /** Writes the whole of `data`. */
  writeAll(fd: number, data: Data): void;
  /** Reads as many bytes as `data` has, which must be those. Give a `buffer` to read into one of your own. */
  expectRead(fd: number, data: Data, buffer?: Uint8Array): void;
  /** The disk must have this file, with exactly this data. */
  expectFile(name: string, data: Data): void;
  expectNoFile(name: string): void;
  /** The disk must have these files and no other. */
  expectFiles(files: Files): void;
  /** `list` must agree with the disk. */
  expectListing(): void;
}
/**
 * A test: a name, and cases that each run at several disk sizes. To write one, export a subclass from a file in this
 * folder. A case mounts a disk, calls the file system, and says what it expects: see tests/part-one/subject.ts.
 *
 * The type parameters are for extensions that bring more operations or another disk format.
 */
export declare abstract class BaseTest<S extends Subject = Subject, Options extends Placement = Placement> {
  #private;
  abstract readonly name: string;
  /** Operations that the cases rely on without testing them. When one of those fails, a case is "not checked". */
  readonly needs: readonly string[];
  /** How many times the usual time limit its cases get. */
  readonly timeFactor: number;
  protected readonly layout: Layout<Options>;
  get cases(): readonly Case[];
  /** Calls `this.case` once for each case. */
  protected abstract define(): void;
  /** Adds a case. Its title is a sentence that is true of a correct file system. */
  protected case(title: string, body: () => void): void;
  protected case(title: string, on: DiskRange, body: () => void): void;
  /** The student's file system, on a formatted disk that already holds `files`. */
  protected mount(files?: Files, options?: Options): S;
  /** The student's file system, on a formatted disk that the case has prepared byte by byte. */
  protected mountDisk(disk: TestDisk, note?: string): S;
  /** The student's file system, on a disk of arbitrary bytes. Only `format` may be called on it. */
  protected mountNewDisk(disk?: TestDisk): S;
  /** Gives a wrong answer within `body` this hint: a question that holds no code and no value from the case. */
  protected withHint<Result>(hint: string, body: () => Result): Result;
  /** The running case's line to the student's code. It knows the disk size and the seed. */
  protected get session(): Session;
  protected runIn<Result>(session: Session, body: () => Result): Result;
}
declare const studentSchema: z.ZodObject<
  {
    name: z.ZodOptional<z.ZodString>;
    username: z.ZodOptional<z.ZodString>;
    email: z.ZodOptional<z.ZodString>;
    sid: z.ZodOptional<z.ZodString>;
    ids: z.ZodOptional<z.ZodArray<z.ZodString>>;
  },
  z.core.$strip
>;
declare const failureSchema: z.ZodObject<
  {
    case: z.ZodString;
    hidden: z.ZodBoolean;
    state: z.ZodEnum<{
      failed: "failed";
      "not-checked": "not-checked";
    }>;
    sizes: z.ZodArray<z.ZodNumber>;
    summary: z.ZodString;
    hint: z.ZodOptional<z.ZodString>;
    reason: z.ZodString;
    steps: z.ZodArray<z.ZodString>;
    location: z.ZodOptional<z.ZodString>;
    reproduction: z.ZodOptional<z.ZodString>;
    rule: z.ZodOptional<z.ZodString>;
    operation: z.ZodOptional<z.ZodString>;
  },
  z.core.$strip
>;
declare const testResultSchema: z.ZodObject<
  {
    name: z.ZodString;
    part: z.ZodString;
    score: z.ZodNumber;
    maxScore: z.ZodNumber;
    sizes: z.ZodArray<
      z.ZodObject<
        {
          size: z.ZodNumber;
          passed: z.ZodNumber;
          total: z.ZodNumber;
        },
        z.core.$strip
      >
    >;
    failures: z.ZodArray<
      z.ZodObject<
        {
          case: z.ZodString;
          hidden: z.ZodBoolean;
          state: z.ZodEnum<{
            failed: "failed";
            "not-checked": "not-checked";
          }>;
          sizes: z.ZodArray<z.ZodNumber>;
          summary: z.ZodString;
          hint: z.ZodOptional<z.ZodString>;
          reason: z.ZodString;
          steps: z.ZodArray<z.ZodString>;
          location: z.ZodOptional<z.ZodString>;
          reproduction: z.ZodOptional<z.ZodString>;
          rule: z.ZodOptional<z.ZodString>;
          operation: z.ZodOptional<z.ZodString>;
        },
        z.core.$strip
      >
    >;
  },
  z.core.$strip
>;
declare const partResultSchema: z.ZodObject<
  {
    name: z.ZodString;
    title: z.ZodString;
    score: z.ZodNumber;
    maxScore: z.ZodNumber;
    buildError: z.ZodOptional<z.ZodString>;
    deductions: z.ZodOptional<
      z.ZodArray<
        z.ZodObject<
          {
            why: z.ZodEnum<{
              "not-checked": "not-checked";
              behind: "behind";
              broken: "broken";
              unearned: "unearned";
              unreached: "unreached";
              blocked: "blocked";
              unexplained: "unexplained";
              finding: "finding";
              unwritten: "unwritten";
              idle: "idle";
            }>;
            rules: z.ZodArray<z.ZodString>;
            operations: z.ZodOptional<z.ZodArray<z.ZodString>>;
            tests: z.ZodArray<z.ZodString>;
            price: z.ZodOptional<z.ZodNumber>;
            points: z.ZodNumber;
          },
          z.core.$strip
        >
      >
    >;
    ownTests: z.ZodOptional<
      z.ZodObject<
        {
          validCases: z.ZodNumber;
          dropped: z.ZodArray<
            z.ZodObject<
              {
                name: z.ZodString;
                why: z.ZodString;
              },
              z.core.$strip
            >
          >;
          bugs: z.ZodArray<
            z.ZodObject<
              {
                text: z.ZodString;
                nudge: z.ZodString;
                caughtBy: z.ZodOptional<z.ZodString>;
              },
              z.core.$strip
            >
          >;
          needed: z.ZodNumber;
        },
        z.core.$strip
      >
    >;
  },
  z.core.$strip
>;
declare const submissionResultSchema: z.ZodObject<
  {
    id: z.ZodString;
    students: z.ZodArray<
      z.ZodObject<
        {
          name: z.ZodOptional<z.ZodString>;
          username: z.ZodOptional<z.ZodString>;
          email: z.ZodOptional<z.ZodString>;
          sid: z.ZodOptional<z.ZodString>;
          ids: z.ZodOptional<z.ZodArray<z.ZodString>>;
        },
        z.core.$strip
      >
    >;
    knownAs: z.ZodOptional<z.ZodArray<z.ZodString>>;
    teams: z.ZodOptional<z.ZodArray<z.ZodString>>;
    members: z.ZodOptional<
      z.ZodArray<
        z.ZodObject<
          {
            name: z.ZodString;
            knownAs: z.ZodArray<z.ZodString>;
            row: z.ZodOptional<z.ZodString>;
          },
          z.core.$strip
        >
      >
    >;
    origin: z.ZodObject<
      {
        lms: z.ZodString;
        path: z.ZodString;
        download: z.ZodOptional<z.ZodString>;
        feedbackPrefix: z.ZodOptional<z.ZodString>;
      },
      z.core.$strip
    >;
    submittedAt: z.ZodOptional<z.ZodString>;
    laterCommitAt: z.ZodOptional<z.ZodString>;
    markedLate: z.ZodBoolean;
    notes: z.ZodArray<z.ZodString>;
    notices: z.ZodOptional<z.ZodArray<z.ZodString>>;
    attempt: z.ZodOptional<
      z.ZodObject<
        {
          number: z.ZodNumber;
          of: z.ZodNumber;
        },
        z.core.$strip
      >
    >;
    status: z.ZodEnum<{
      graded: "graded";
      "needs-review": "needs-review";
    }>;
    reason: z.ZodOptional<z.ZodString>;
    graderFault: z.ZodOptional<z.ZodBoolean>;
    score: z.ZodNullable<z.ZodNumber>;
    maxScore: z.ZodNumber;
    testScore: z.ZodNullable<z.ZodNumber>;
    late: z.ZodOptional<
      z.ZodObject<
        {
          days: z.ZodNumber;
          penalty: z.ZodNumber;
        },
        z.core.$strip
      >
    >;
    adjustments: z.ZodArray<
      z.ZodObject<
        {
          points: z.ZodNumber;
          reason: z.ZodString;
        },
        z.core.$strip
      >
    >;
    memberScores: z.ZodOptional<
      z.ZodArray<
        z.ZodObject<
          {
            name: z.ZodString;
            knownAs: z.ZodArray<z.ZodString>;
            row: z.ZodOptional<z.ZodString>;
            score: z.ZodNullable<z.ZodNumber>;
            adjustments: z.ZodArray<
              z.ZodObject<
                {
                  points: z.ZodNumber;
                  reason: z.ZodString;
                },
                z.core.$strip
              >
            >;
          },
          z.core.$strip
        >
      >
    >;
    marks: z.ZodOptional<
      z.ZodObject<
        {
          parts: z.ZodArray<
            z.ZodObject<
              {
                name: z.ZodString;
                score: z.ZodNullable<z.ZodNumber>;
                maxScore: z.ZodNumber;
                start: z.ZodOptional<z.ZodNumber>;
                markers: z.ZodArray<z.ZodString>;
                remarks: z.ZodArray<
                  z.ZodObject<
                    {
                      item: z.ZodOptional<z.ZodString>;
                      points: z.ZodOptional<z.ZodNumber>;
                      text: z.ZodString;
                      file: z.ZodOptional<z.ZodString>;
                      line: z.ZodOptional<z.ZodNumber>;
                      code: z.ZodOptional<z.ZodString>;
                    },
                    z.core.$strip
                  >
                >;
              },
              z.core.$strip
            >
          >;
          comments: z.ZodArray<
            z.ZodObject<
              {
                item: z.ZodOptional<z.ZodString>;
                points: z.ZodOptional<z.ZodNumber>;
                text: z.ZodString;
                file: z.ZodOptional<z.ZodString>;
                line: z.ZodOptional<z.ZodNumber>;
                code: z.ZodOptional<z.ZodString>;
              },
              z.core.$strip
            >
          >;
        },
        z.core.$strip
      >
    >;
    parts: z.ZodArray<
      z.ZodObject<
        {
          name: z.ZodString;
          title: z.ZodString;
          score: z.ZodNumber;
          maxScore: z.ZodNumber;
          buildError: z.ZodOptional<z.ZodString>;
          deductions: z.ZodOptional<
            z.ZodArray<
              z.ZodObject<
                {
                  why: z.ZodEnum<{
                    "not-checked": "not-checked";
                    behind: "behind";
                    broken: "broken";
                    unearned: "unearned";
                    unreached: "unreached";
                    blocked: "blocked";
                    unexplained: "unexplained";
                    finding: "finding";
                    unwritten: "unwritten";
                    idle: "idle";
                  }>;
                  rules: z.ZodArray<z.ZodString>;
                  operations: z.ZodOptional<z.ZodArray<z.ZodString>>;
                  tests: z.ZodArray<z.ZodString>;
                  price: z.ZodOptional<z.ZodNumber>;
                  points: z.ZodNumber;
                },
                z.core.$strip
              >
            >
          >;
          ownTests: z.ZodOptional<
            z.ZodObject<
              {
                validCases: z.ZodNumber;
                dropped: z.ZodArray<
                  z.ZodObject<
                    {
                      name: z.ZodString;
                      why: z.ZodString;
                    },
                    z.core.$strip
                  >
                >;
                bugs: z.ZodArray<
                  z.ZodObject<
                    {
                      text: z.ZodString;
                      nudge: z.ZodString;
                      caughtBy: z.ZodOptional<z.ZodString>;
                    },
                    z.core.$strip
                  >
                >;
                needed: z.ZodNumber;
              },
              z.core.$strip
            >
          >;
        },
        z.core.$strip
      >
    >;
    tests: z.ZodArray<
      z.ZodObject<
        {
          name: z.ZodString;
          part: z.ZodString;
          score: z.ZodNumber;
          maxScore: z.ZodNumber;
          sizes: z.ZodArray<
            z.ZodObject<
              {
                size: z.ZodNumber;
                passed: z.ZodNumber;
                total: z.ZodNumber;
              },
              z.core.$strip
            >
          >;
          failures: z.ZodArray<
            z.ZodObject<
              {
                case: z.ZodString;
                hidden: z.ZodBoolean;
                state: z.ZodEnum<{
                  failed: "failed";
                  "not-checked": "not-checked";
                }>;
                sizes: z.ZodArray<z.ZodNumber>;
                summary: z.ZodString;
                hint: z.ZodOptional<z.ZodString>;
                reason: z.ZodString;
                steps: z.ZodArray<z.ZodString>;
                location: z.ZodOptional<z.ZodString>;
                reproduction: z.ZodOptional<z.ZodString>;
                rule: z.ZodOptional<z.ZodString>;
                operation: z.ZodOptional<z.ZodString>;
              },
              z.core.$strip
            >
          >;
        },
        z.core.$strip
      >
    >;
    findings: z.ZodOptional<
      z.ZodArray<
        z.ZodObject<
          {
            rule: z.ZodString;
            operation: z.ZodString;
            harm: z.ZodEnum<{
              damage: "damage";
              result: "result";
              convention: "convention";
            }>;
            part: z.ZodString;
            text: z.ZodString;
            alsoIn: z.ZodArray<z.ZodString>;
            alsoBreaks: z.ZodArray<z.ZodString>;
            hidden: z.ZodBoolean;
            summary: z.ZodString;
            steps: z.ZodArray<z.ZodString>;
            reason: z.ZodString;
            hint: z.ZodOptional<z.ZodString>;
            location: z.ZodOptional<z.ZodString>;
            test: z.ZodString;
            case: z.ZodString;
            size: z.ZodNumber;
            cases: z.ZodNumber;
            tests: z.ZodArray<z.ZodString>;
            command: z.ZodOptional<z.ZodString>;
            cost: z.ZodOptional<z.ZodNumber>;
            behind: z.ZodOptional<
              z.ZodObject<
                {
                  operation: z.ZodString;
                  rule: z.ZodString;
                },
                z.core.$strip
              >
            >;
          },
          z.core.$strip
        >
      >
    >;
    sourceDigest: z.ZodOptional<z.ZodString>;
    testsDigest: z.ZodOptional<z.ZodString>;
  },
  z.core.$strip
>;
declare const resultsSchema: z.ZodObject<
  {
    version: z.ZodLiteral<1>;
    course: z.ZodObject<
      {
        name: z.ZodString;
        assignment: z.ZodString;
        term: z.ZodOptional<z.ZodString>;
      },
      z.core.$strip
    >;
    feedback: z.ZodEnum<{
      scores: "scores";
      hints: "hints";
      everything: "everything";
    }>;
    seed: z.ZodNumber;
    isolation: z.ZodString;
    warnings: z.ZodArray<z.ZodString>;
    submissions: z.ZodArray<
      z.ZodObject<
        {
          id: z.ZodString;
          students: z.ZodArray<
            z.ZodObject<
              {
                name: z.ZodOptional<z.ZodString>;
                username: z.ZodOptional<z.ZodString>;
                email: z.ZodOptional<z.ZodString>;
                sid: z.ZodOptional<z.ZodString>;
                ids: z.ZodOptional<z.ZodArray<z.ZodString>>;
              },
              z.core.$strip
            >
          >;
          knownAs: z.ZodOptional<z.ZodArray<z.ZodString>>;
          teams: z.ZodOptional<z.ZodArray<z.ZodString>>;
          members: z.ZodOptional<
            z.ZodArray<
              z.ZodObject<
                {
                  name: z.ZodString;
                  knownAs: z.ZodArray<z.ZodString>;
                  row: z.ZodOptional<z.ZodString>;
                },
                z.core.$strip
              >
            >
          >;
          origin: z.ZodObject<
            {
              lms: z.ZodString;
              path: z.ZodString;
              download: z.ZodOptional<z.ZodString>;
              feedbackPrefix: z.ZodOptional<z.ZodString>;
            },
            z.core.$strip
          >;
          submittedAt: z.ZodOptional<z.ZodString>;
          laterCommitAt: z.ZodOptional<z.ZodString>;
          markedLate: z.ZodBoolean;
          notes: z.ZodArray<z.ZodString>;
          notices: z.ZodOptional<z.ZodArray<z.ZodString>>;
          attempt: z.ZodOptional<
            z.ZodObject<
              {
                number: z.ZodNumber;
                of: z.ZodNumber;
              },
              z.core.$strip
            >
          >;
          status: z.ZodEnum<{
            graded: "graded";
            "needs-review": "needs-review";
          }>;
          reason: z.ZodOptional<z.ZodString>;
          graderFault: z.ZodOptional<z.ZodBoolean>;
          score: z.ZodNullable<z.ZodNumber>;
          maxScore: z.ZodNumber;
          testScore: z.ZodNullable<z.ZodNumber>;
          late: z.ZodOptional<
            z.ZodObject<
              {
                days: z.ZodNumber;
                penalty: z.ZodNumber;
              },
              z.core.$strip
            >
          >;
          adjustments: z.ZodArray<
            z.ZodObject<
              {
                points: z.ZodNumber;
                reason: z.ZodString;
              },
              z.core.$strip
            >
          >;
          memberScores: z.ZodOptional<
            z.ZodArray<
              z.ZodObject<
                {
                  name: z.ZodString;
                  knownAs: z.ZodArray<z.ZodString>;
                  row: z.ZodOptional<z.ZodString>;
                  score: z.ZodNullable<z.ZodNumber>;
                  adjustments: z.ZodArray<
                    z.ZodObject<
                      {
                        points: z.ZodNumber;
                        reason: z.ZodString;
                      },
                      z.core.$strip
                    >
                  >;
                },
                z.core.$strip
              >
            >
          >;
          marks: z.ZodOptional<
            z.ZodObject<
              {
                parts: z.ZodArray<
                  z.ZodObject<
                    {
                      name: z.ZodString;
                      score: z.ZodNullable<z.ZodNumber>;
                      maxScore: z.ZodNumber;
                      start: z.ZodOptional<z.ZodNumber>;
                      markers: z.ZodArray<z.ZodString>;
                      remarks: z.ZodArray<
                        z.ZodObject<
                          {
                            item: z.ZodOptional<z.ZodString>;
                            points: z.ZodOptional<z.ZodNumber>;
                            text: z.ZodString;
                            file: z.ZodOptional<z.ZodString>;
                            line: z.ZodOptional<z.ZodNumber>;
                            code: z.ZodOptional<z.ZodString>;
                          },
                          z.core.$strip
                        >
                      >;
                    },
                    z.core.$strip
                  >
                >;
                comments: z.ZodArray<
                  z.ZodObject<
                    {
                      item: z.ZodOptional<z.ZodString>;
                      points: z.ZodOptional<z.ZodNumber>;
                      text: z.ZodString;
                      file: z.ZodOptional<z.ZodString>;
                      line: z.ZodOptional<z.ZodNumber>;
                      code: z.ZodOptional<z.ZodString>;
                    },
                    z.core.$strip
                  >
                >;
              },
              z.core.$strip
            >
          >;
          parts: z.ZodArray<
            z.ZodObject<
              {
                name: z.ZodString;
                title: z.ZodString;
                score: z.ZodNumber;
                maxScore: z.ZodNumber;
                buildError: z.ZodOptional<z.ZodString>;
                deductions: z.ZodOptional<
                  z.ZodArray<
                    z.ZodObject<
                      {
                        why: z.ZodEnum<{
                          "not-checked": "not-checked";
                          behind: "behind";
                          broken: "broken";
                          unearned: "unearned";
                          unreached: "unreached";
                          blocked: "blocked";
                          unexplained: "unexplained";
                          finding: "finding";
                          unwritten: "unwritten";
                          idle: "idle";
                        }>;
                        rules: z.ZodArray<z.ZodString>;
                        operations: z.ZodOptional<z.ZodArray<z.ZodString>>;
                        tests: z.ZodArray<z.ZodString>;
                        price: z.ZodOptional<z.ZodNumber>;
                        points: z.ZodNumber;
                      },
                      z.core.$strip
                    >
                  >
                >;
                ownTests: z.ZodOptional<
                  z.ZodObject<
                    {
                      validCases: z.ZodNumber;
                      dropped: z.ZodArray<
                        z.ZodObject<
                          {
                            name: z.ZodString;
                            why: z.ZodString;
                          },
                          z.core.$strip
                        >
                      >;
                      bugs: z.ZodArray<
                        z.ZodObject<
                          {
                            text: z.ZodString;
                            nudge: z.ZodString;
                            caughtBy: z.ZodOptional<z.ZodString>;
                          },
                          z.core.$strip
                        >
                      >;
                      needed: z.ZodNumber;
                    },
                    z.core.$strip
                  >
                >;
              },
              z.core.$strip
            >
          >;
          tests: z.ZodArray<
            z.ZodObject<
              {
                name: z.ZodString;
                part: z.ZodString;
                score: z.ZodNumber;
                maxScore: z.ZodNumber;
                sizes: z.ZodArray<
                  z.ZodObject<
                    {
                      size: z.ZodNumber;
                      passed: z.ZodNumber;
                      total: z.ZodNumber;
                    },
                    z.core.$strip
                  >
                >;
                failures: z.ZodArray<
                  z.ZodObject<
                    {
                      case: z.ZodString;
                      hidden: z.ZodBoolean;
                      state: z.ZodEnum<{
                        failed: "failed";
                        "not-checked": "not-checked";
                      }>;
                      sizes: z.ZodArray<z.ZodNumber>;
                      summary: z.ZodString;
                      hint: z.ZodOptional<z.ZodString>;
                      reason: z.ZodString;
                      steps: z.ZodArray<z.ZodString>;
                      location: z.ZodOptional<z.ZodString>;
                      reproduction: z.ZodOptional<z.ZodString>;
                      rule: z.ZodOptional<z.ZodString>;
                      operation: z.ZodOptional<z.ZodString>;
                    },
                    z.core.$strip
                  >
                >;
              },
              z.core.$strip
            >
          >;
          findings: z.ZodOptional<
            z.ZodArray<
              z.ZodObject<
                {
                  rule: z.ZodString;
                  operation: z.ZodString;
                  harm: z.ZodEnum<{
                    damage: "damage";
                    result: "result";
                    convention: "convention";
                  }>;
                  part: z.ZodString;
                  text: z.ZodString;
                  alsoIn: z.ZodArray<z.ZodString>;
                  alsoBreaks: z.ZodArray<z.ZodString>;
                  hidden: z.ZodBoolean;
                  summary: z.ZodString;
                  steps: z.ZodArray<z.ZodString>;
                  reason: z.ZodString;
                  hint: z.ZodOptional<z.ZodString>;
                  location: z.ZodOptional<z.ZodString>;
                  test: z.ZodString;
                  case: z.ZodString;
                  size: z.ZodNumber;
                  cases: z.ZodNumber;
                  tests: z.ZodArray<z.ZodString>;
                  command: z.ZodOptional<z.ZodString>;
                  cost: z.ZodOptional<z.ZodNumber>;
                  behind: z.ZodOptional<
                    z.ZodObject<
                      {
                        operation: z.ZodString;
                        rule: z.ZodString;
                      },
                      z.core.$strip
                    >
                  >;
                },
                z.core.$strip
              >
            >
          >;
          sourceDigest: z.ZodOptional<z.ZodString>;
          testsDigest: z.ZodOptional<z.ZodString>;
        },
        z.core.$strip
      >
    >;
  },
  z.core.$strip
>;
export type Student = z.infer<typeof studentSchema>;
export type Failure = z.infer<typeof failureSchema>;
export type TestResult = z.infer<typeof testResultSchema>;
export type PartResult = z.infer<typeof partResultSchema>;
export type SubmissionResult = z.infer<typeof submissionResultSchema>;
export type Results = z.infer<typeof resultsSchema>;
type CommitChoice = "last" | "before-due";
interface Running {
  /** How many submissions to grade at once. The default is one for each processor. */
  jobs?: number;
  onProgress?: (done: number, total: number) => void;
}
interface Counts {
  judged: number;
  reused: number;
}
interface GradebookReport {
  /** The column that got the grades, and what it is out of. */
  column: {
    title: string;
    max: number;
  };
  /** How many rows got a grade. */
  filled: number;
  /** Submissions that match no row. */
  withoutRow: string[];
  /** Rows that match no submission. */
  withoutSubmission: string[];
  warnings: string[];
}
interface ScoreChange {
  id: string;
  name: string;
  /** A score is null while it needs review. */
  from: Pick<SubmissionResult, "score" | "maxScore">;
  to: Pick<SubmissionResult, "score" | "maxScore">;
  /** One or more of "new work", "changed tests", "weights", "lateness", "an adjustment" and the like. */
  causes: string[];
}
interface Replaced {
  /** Their name in the folder's history. */
  keptAs: string;
  changes: ScoreChange[];
  /** The students that only the new results have, and those that only the old had, by name and id. */
  added: string[];
  leftOut: string[];
  /** Filled gradebooks that hold the old scores and cannot be filled again, so they went with the old results. */
  staleFiles: string[];
}
interface Published {
  results: Results;
  /** What was written. */
  paths: {
    results: string;
    scores: string;
    classReport: string;
    feedbackZip?: string;
    gradebook?: string;
    gradebookCsv?: string;
    rosterToFill?: string;
  };
  gradebook?: GradebookReport;
  /** How they differ from the results that they replaced, if they do. */
  replaced?: Replaced;
}
type Confirm = (leftOut: string[]) => boolean | Promise<boolean>;
export interface GradeOptions extends Running {
  /** The folder for results and reports. The default is spifs-results. */
  out?: string;
  /** The course file. The default is ./course.yaml, if there is one. */
  config?: string;
  /** Disk sizes in bytes, in place of the course's. */
  sizes?: number[];
  /** An LMS's export to fill in, and which column of it when that is not obvious. */
  gradebook?: {
    path: string;
    column?: string;
    columnMax?: number;
  };
  /** A CSV or .xlsx file that ties ids, logins, emails, anonymous codes and teams to students. */
  roster?: string;
  /** For cloned repositories: take the time from the last commit, or grade the last one before the deadline. */
  commit?: CommitChoice;
  /** Joins the work to the class that is already in `out`. With no paths, that class is graded again. */
  add?: boolean;
  /** Whose work it is, for a file that came by email: an id, username, email, student number or name. */
  student?: string;
  /** Asked before a run without `add` leaves out students of the class in `out`. By default they are left out. */
  confirm?: Confirm;
}
export interface Graded extends Published {
  /** How many distinct parts were run now, and how many were saved by an earlier run. */
  counts: Counts;
  /** What was assumed in this run. It is about the command, so results.json does not hold it. */
  remarks: string[];
}
/** Grades what is at `paths`, and writes results, scores and reports into the output folder. */
export declare function grade(paths: readonly string[], options?: GradeOptions): Promise<Graded>;
/** A mistake in how `spifs` was called or set up. Its message names the cause and the fix, and the exit code is 2. */
export declare class UserError extends Error {
  readonly name = "UserError";
}

export {};
