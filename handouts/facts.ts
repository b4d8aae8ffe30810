// What the templates can print. A fact that is not set is null, never absent, so that a misspelt field is an error.

export interface Facts {
  /** In the instructor's own words. */
  course: Record<"name" | "assignment", string> & Record<"term" | "instructor" | "contact" | "handIn", string | null>;
  dates: { released: string | null; due: string | null };
  late: { hasPenalty: boolean; percentPerDay: number; isOfScore: boolean; maxPercent: number; graceMinutes: number };
  paper: "a4" | "letter";
  nodeVersions: string;
  geometry: Geometry;
  /** The disks that grading uses. */
  disks: (DiskFacts & { seconds: number })[];
  memoryMiB: number;
  /** What one call may print, besides as many bytes as its disks have. */
  outputMiB: number;
  /** `only` is empty for a module that may be used whole. */
  modules: { name: string; only: string[] }[];
  operations: Record<string, Operation>;
  errors: { code: string; meaning: string; operations: string[] }[];
  example: Example;
  partOne: { points: number; tests: Record<string, number>; rules: RuleFacts[] };
  scoring: {
    isByFindings: boolean;
    isByRules: boolean;
    /** By findings: the numbers of the formula. A case that is no everyday one counts 1 / `edgeDivisor`. */
    cost: { harm: ByHarm; power: number; edgeDivisor: number; mostSurprise: number };
    /** By rules: in percent of a test's points. */
    prices: ByHarm;
  };
  partTwo: { isOffered: boolean; isRequired: boolean; points: number; extensions: Extension[] };
  /** Null unless students' own tests earn marks. */
  ownTests: OwnTestsFacts | null;
  /** Both parts and the students' own tests together. */
  totalPoints: number;
  /** What is marked by hand. `totalPoints` has it with both parts. An item's `points` have their sign, as in "+2". */
  rubric: { parts: RubricPart[]; totalPoints: number };
  /** What a student's report shows of hidden cases. */
  feedback: { showsHints: boolean; showsEverything: boolean };
}

type ByHarm = Record<"damage" | "result" | "convention", number>;

/** Only the guide is handed these. */
export interface GuideFacts extends Facts {
  /** The model answer's source, by the name of each declaration. */
  solution: Record<string, string>;
  cases: { test: string; points: number; public: number; hidden: number }[];
}

export interface OwnTestsFacts {
  points: number;
  pointsWithPartOne: number;
  /** How many are planted, and how many of those earn full marks. */
  bugs: number;
  needed: number;
  solutions: number;
  diskSize: string;
  limits: Record<"files" | "cases" | "callsInACase" | "calls" | "seconds" | "stops", number> & { bytesInACase: string };
}

export interface RubricPart {
  name: string;
  points: number;
  startsFull: boolean;
  items: { points: string; text: string }[];
}

export interface Geometry {
  blockSize: number;
  entrySize: number;
  nameFieldSize: number;
  sizeOffset: number;
  startOffset: number;
  freeMark: string;
  maxNameLength: number;
  maxOpenFiles: number;
  smallestDisk: string;
  smallestGradedDisk: string;
  largestDisk: string;
}

export interface DiskFacts {
  /** Such as "16 KiB". */
  size: string;
  bytes: number;
  entryCount: number;
  blocksStart: number;
  spareStart: number;
  spareBytes: number;
}

export interface Operation {
  number: number;
  name: string;
  signature: string;
  points: number;
  /** What it does. This and `when` are Markdown. */
  does: string;
  refusals: { code: string; when: string }[];
}

export interface Example {
  disk: DiskFacts;
  /** Every call in order, with the position of each descriptor and the file's size after it. */
  steps: { call: string; result: string; positions: string; size: string }[];
  /** Hex dumps of the first entries and of the file's block, at the end. */
  directory: string;
  block: string;
  file: { name: string; size: number; start: number; sizeBytes: string; startBytes: string };
}

export interface Extension {
  name: string;
  title: string;
  summary: string;
  /** Its specification, in Markdown with one `#` title. */
  page: string;
  tests: Record<string, number>;
  rules: RuleFacts[];
}

export interface RuleFacts {
  id: string;
  /** A sentence in Markdown. */
  text: string;
  harm: string;
}
