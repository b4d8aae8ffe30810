/** The classes of harm, the worst first, each as a report words it. */
export const HARMS = {
  damage: "damages files",
  result: "gives a wrong result or blocks work",
  convention: "breaks only a convention",
} as const;

export type Harm = keyof typeof HARMS;

/** One thing that a solution must do. The handout, the manual and every report take it from here. */
export interface Rule<Id extends string = string> {
  /** Short and lasting, such as "W4". */
  readonly id: Id;
  /** One sentence that is true of a correct solution, with no capital and no full stop. Code goes in backticks. */
  readonly text: string;
  readonly harm: Harm;
  /** Where it costs: in the one named after the operation that broke it, else in one that showed it, else the heaviest. */
  readonly tests: readonly string[];
}

/** The rules that the engine holds every part to. tests/part-one/shared-rules.ts has their sentences. */
export const GENERAL_RULES = {
  refusalCode: "G1",
  refusalKeepsFiles: "G2",
  refusalKeepsState: "G3",
  changesNoFile: "G4",
  goesAhead: "G5",
  limits: "G6",
  written: "G7",
} as const;

/** Sorts the worst harm first. */
export function compareHarms(a: Harm, b: Harm): number {
  const order = Object.keys(HARMS);
  return order.indexOf(a) - order.indexOf(b);
}
