import type { Part } from "../../../engine/part.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { MODEL } from "./model.js";
import { RULES } from "./rules.js";
import { trailerLayout } from "./trailer-layout.js";
import { VIEW } from "./view.js";

export const part: Part = {
  name: "checksums",
  title: "Checksums",
  summary: "A length and a CRC-32 in each block, so that a flipped bit is reported and never returned as data.",
  entry: "extensions/checksums.ts",
  className: "ChecksumsFileSystem",
  view: VIEW,
  weights: {
    "checksums-crc": 12,
    "checksums-scrub": 18,
    "checksums-store": 18,
    "checksums-read": 22,
    "checksums-copy": 12,
    "checksums-overwrite": 18,
  },
  rules: RULES,
  inheritedRules: BASE_RULES,
  model: MODEL,
  layout: trailerLayout,
};
