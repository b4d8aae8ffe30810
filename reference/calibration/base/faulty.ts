// Model-written bugs, each a small edit of reference/solution/file-system.ts.
import type { FaultySolution } from "../faulty-solution.js";
import { descriptorBugs } from "./faulty/descriptors.js";
import { directoryBugs } from "./faulty/directory.js";
import { first } from "./faulty/edits.js";
import { fileBugs } from "./faulty/files.js";
import { nameBugs } from "./faulty/names.js";
import { readBugs } from "./faulty/read.js";
import { stateBugs } from "./faulty/state.js";
import { togetherBugs } from "./faulty/together.js";
import { writeBugs } from "./faulty/write.js";
import { DAMAGING, HOLDERS } from "./labels.js";

const labelled: FaultySolution[] = [
  ...directoryBugs,
  ...nameBugs,
  ...fileBugs,
  ...descriptorBugs,
  ...readBugs,
  ...writeBugs,
  ...togetherBugs,
  ...stateBugs,
].map((bug) => ({ ...bug, operations: holdersOf(bug.name), damagesData: DAMAGING.includes(bug.name) }));

/** It has no label, since what is missing earns nothing whatever its harm. */
const unwritten = {
  name: "copy is a stub",
  blames: ["copy"],
  edits: [first("copy", 'throw new Error("not implemented");')],
};

export const faulty: FaultySolution[] = [...labelled, unwritten];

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
