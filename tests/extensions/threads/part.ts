import { PART_ONE } from "../../part-one/model.js";
import type { Part } from "../../../engine/part.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { RULES } from "./rules.js";
import { VIEW } from "./view.js";

const ALL_OF_PART_ONE = BASE_RULES.map(({ id }) => id);

export const part: Part = {
  name: "threads",
  title: "Threads",
  summary: "Real threads on one shared disk, kept apart by a readers/writers lock that is built from Atomics.",
  entry: "extensions/threads.ts",
  className: "ThreadedFileSystem",
  weights: {
    "threads-lock": 20,
    "threads-races": 20,
    "threads-fairness": 15,
    "threads-operations": 20,
    "threads-refusals": 15,
    "threads-sharing": 10,
  },
  rules: RULES,
  inheritedRules: BASE_RULES,
  restsOn: { TH13: ALL_OF_PART_ONE, TH14: ALL_OF_PART_ONE },
  model: PART_ONE,
  view: VIEW,
  driver: "tests/extensions/threads/host/driver.ts",
  permits: { threads: true },
};
