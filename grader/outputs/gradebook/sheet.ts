/** One LMS's export. */
export interface System {
  /** As in a submission's `origin.lms`. */
  lms: string;
  title: string;
  /** Where the instructor finds the export. */
  source: string;
  /** What the rows mean, or undefined if the header is not this system's. */
  read(header: string[], rows: string[][]): Sheet | undefined;
  /** It will not record a grade above the column's maximum. */
  capsGrades?: boolean;
  /** It will not record a grade of 0. */
  skipsZeros?: boolean;
}

export interface Sheet {
  /** The header, and the rows under it that are not students. */
  heading: string[][];
  students: StudentRow[];
  columns: GradeColumn[];
  /** The export is the assignment's own, so its column needs no name. */
  isForOneAssignment?: boolean;
  /** The columns that go back besides the filled one. The rest stay out, so that a stale cell overwrites nothing. */
  kept: number[];
  /** What the instructor has to know at the upload. */
  warnings?: string[];
}

export interface StudentRow {
  cells: string[];
  /** The cell that the LMS knows the row by. */
  key: string;
  /** The id that this LMS's download gives the student's submission. */
  downloadId?: string;
  /** Every id, username, student number and email in the row. */
  identifiers: string[];
  name: string;
  /** Moodle: the cells that may hold the team's name. */
  groups?: string[];
  /** Moodle: its status says so, which its download does not. */
  isLate?: boolean;
  isDraft?: boolean;
  isLocked?: boolean;
}

export interface GradeColumn {
  index: number;
  title: string;
  id?: string;
  max?: number;
  /** For an LMS that never states the maximum. */
  likelyMax?: number;
  /** Why the LMS may drop or misread it, and the fix. */
  warning?: string;
  /** Why points cannot go into it, and the fix. */
  obstacle?: string;
}

export function cellsAt(cells: string[], ...indexes: number[]): string[] {
  return indexes.map((index) => cells[index]?.trim() ?? "").filter((cell) => cell !== "");
}

export function describeRow({ name, key }: StudentRow): string {
  return name ? `${name} (${key.trim()})` : key.trim();
}
