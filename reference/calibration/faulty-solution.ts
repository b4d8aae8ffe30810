/** A solution with one bug: the reference, with a few small edits. */
export interface FaultySolution {
  /** The bug, as a sentence. */
  name: string;
  /** The tests where the bug is. Each must lose marks, and no unrelated test may. */
  blames: readonly string[];
  /** The operations whose code has the bug. Without it, those that `blames` are named after. */
  operations?: readonly string[];
  /** Whether it destroys or corrupts what is stored. A model judged that from the bug alone, and not by any rule. */
  damagesData?: boolean;
  /** Each text is found exactly once in the part's reference file, and is replaced. */
  edits: readonly (readonly [find: string, replacement: string])[];
}
