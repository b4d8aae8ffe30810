// Model-written bugs, each a small edit of reference/solution/file-system.ts.
import type { FaultySolution } from "../faulty-solution.js";
import { descriptorBugs } from "./faulty/descriptors.js";
import { directoryBugs } from "./faulty/directory.js";
import { fileBugs } from "./faulty/files.js";
import { nameBugs } from "./faulty/names.js";
import { readBugs } from "./faulty/read.js";
import { stateBugs } from "./faulty/state.js";
import { togetherBugs } from "./faulty/together.js";
import { writeBugs } from "./faulty/write.js";
import { DAMAGING, HOLDERS } from "./labels.js";

export const faulty: FaultySolution[] = [
  ...directoryBugs,
  ...nameBugs,
  ...fileBugs,
  ...descriptorBugs,
  ...readBugs,
  ...writeBugs,
  ...togetherBugs,
  ...stateBugs,
].map((bug) => ({ ...bug, operations: holdersOf(bug.name), damagesData: DAMAGING.includes(bug.name) }));

function holdersOf(name: string): string[] | undefined {
  const [pattern, operations] = HOLDERS.find(([pattern]) => pattern.test(name)) ?? [];
  return (
    pattern &&
    pattern
      .exec(name)?.[0]
      .replace(pattern, operations ?? "")
      .split(" ")
  );
}
