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

export const faulty: FaultySolution[] = [
  ...directoryBugs,
  ...nameBugs,
  ...fileBugs,
  ...descriptorBugs,
  ...readBugs,
  ...writeBugs,
  ...togetherBugs,
  ...stateBugs,
  // It has no label, since what is missing earns nothing whatever its harm.
  { name: "copy is a stub", blames: ["copy"], edits: [first("copy", 'throw new Error("not implemented");')] },
];
