import type { Part } from "../../engine/part.js";
import type { JudgeSource } from "./calibrate-part.js";
import type { Library } from "./library.js";

export interface Mutation {
  part: Part;
  counts: { built: number; killed: number };
  /** Each survivor that is as correct as the reference, and why. */
  explained: string[];
  problems: string[];
}

/** Grades every mechanical change of a part's reference. Each must fail a case, or be explained in survivors.ts. */
export async function mutatePart(
  part: Part,
  { reference, survivors }: Pick<Library, "reference" | "survivors">,
  judge: JudgeSource,
): Promise<Mutation> {
  const { mutantsOf } = await import("./mutants.js");
  const fateOf = async (source: string): Promise<"unbuilt" | "killed" | "survived"> => {
    const { buildError, tests } = await judge(source, { stopAtFirstFailure: true });
    if (buildError !== undefined) return "unbuilt";
    return tests.some(({ failures }) => failures.length > 0) ? "killed" : "survived";
  };
  const mutants = mutantsOf(reference);
  const [control, ...fates] = await Promise.all([reference, ...mutants.map(({ source }) => source)].map(fateOf));
  if (control !== "survived") {
    const problems = ["The reference itself fails, so a mutant's failure shows nothing. Run this without --mutate."];
    return { part, counts: { built: 0, killed: 0 }, explained: [], problems };
  }

  const alive = mutants.filter((_, index) => fates[index] === "survived").map(({ name }) => name);
  const killed = fates.filter((fate) => fate === "killed").length;
  const file = `reference/calibration/${part.name}/survivors.ts`;
  const unexplained = alive.filter((name) => !survivors[name]);
  const stale = Object.keys(survivors).filter((name) => !alive.includes(name));
  return {
    part,
    counts: { built: killed + alive.length, killed },
    explained: alive.flatMap((name) => (survivors[name] ? `${name}\n${survivors[name]}` : [])),
    problems: [
      ...unexplained.map((name) => `Survived: ${name}\nAdd a case that fails it, or explain it in ${file}.`),
      ...stale.map((name) => `Explained, but not a survivor: ${name}\nTake it out of ${file}.`),
    ],
  };
}
