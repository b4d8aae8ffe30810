import type { Part } from "../../engine/part.js";
import { flatLayout } from "./flat/flat-layout.js";
import { PART_ONE } from "./model.js";
import { RECORDS } from "./operations.js";
import { BASE_RULES } from "./rules.js";

export const BASE_PART: Part = {
  name: "base",
  title: "The ten operations",
  summary: "A flat directory, one block for each file, and a table of open descriptors.",
  entry: "file-system.ts",
  className: "FileSystem",
  weights: {
    ...Object.fromEntries(RECORDS.map(([name, { weight }]) => [name, weight])),
    lifecycle: 10,
    capacity: 10,
  },
  rules: BASE_RULES,
  model: PART_ONE,
  layout: flatLayout,
};
