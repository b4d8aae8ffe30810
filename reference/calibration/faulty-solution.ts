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

/** The bug is in the test `<extension>-<topic>`. `operations` holds names with blanks between them. */
type MakeBug = (topic: string, operations: string, name: string, ...edits: FaultySolution["edits"]) => FaultySolution;

/** Short ways to write an extension's bugs: those that damage data, and those that do not. */
export function bugsOf(extension: string): { damaging: MakeBug; harmless: MakeBug } {
  const bugThat =
    (damagesData: boolean): MakeBug =>
    (topic, operations, name, ...edits) => ({
      name,
      blames: [`${extension}-${topic}`],
      operations: operations.split(" "),
      damagesData,
      edits,
    });
  return { damaging: bugThat(true), harmless: bugThat(false) };
}
