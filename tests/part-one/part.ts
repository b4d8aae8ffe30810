import { PART_ONE } from "./model.js";
import type { Part } from "../../engine/part.js";
import { BASE_RULES } from "./rules.js";

export const BASE_PART: Part = {
  name: "base",
  title: "The ten operations",
  summary: "A flat directory, one block for each file, and a table of open descriptors.",
  entry: "file-system.ts",
  className: "FileSystem",
  weights: {
    format: 6,
    create: 10,
    list: 6,
    rename: 8,
    remove: 6,
    copy: 8,
    open: 6,
    close: 6,
    read: 12,
    write: 12,
    lifecycle: 10,
    capacity: 10,
  },
  rules: BASE_RULES,
  model: PART_ONE,
};
