import type { SourceFiles } from "../../../engine/source-files.js";
import type { HandIn } from "../../results/schema.js";

/** What intake makes of one student's or team's hand-in: their source, or why a person has to look at it. */
export type Submission = HandIn &
  ({ status: "ready"; files: SourceFiles } | { status: "needs-review"; reason: string });

export interface Intake {
  /** Sorted by id. No two have the same id. */
  submissions: Submission[];
  /** About the download as a whole, such as a file that belongs to nobody. */
  warnings: string[];
}
