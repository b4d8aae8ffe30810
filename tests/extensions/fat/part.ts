import type { Part } from "../../../engine/part.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { fatLayout } from "./fat-layout.js";
import { MODEL } from "./model.js";
import { RULES } from "./rules.js";
import { VIEW } from "./view.js";

export const part: Part = {
  name: "fat",
  title: "A file allocation table",
  summary: "Files that span many blocks, chained by a table that also keeps track of free space.",
  entry: "extensions/fat.ts",
  className: "FatFileSystem",
  view: VIEW,
  weights: { "fat-format": 12, "fat-read": 20, "fat-write": 24, "fat-remove": 10, "fat-copy": 14, "fat-space": 20 },
  rules: RULES,
  inheritedRules: BASE_RULES,
  model: MODEL,
  layout: fatLayout,
};
