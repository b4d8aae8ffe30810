import type { Part } from "../../../engine/part.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { flagsLayout } from "./flags-layout.js";
import { MODEL } from "./model.js";
import { RULES } from "./rules.js";
import { VIEW } from "./view.js";

export const part: Part = {
  name: "permissions",
  title: "Permissions",
  summary: "Hidden, read-only and append-only flags in each entry, which every operation obeys.",
  entry: "extensions/permissions.ts",
  className: "PermissionsFileSystem",
  view: VIEW,
  weights: {
    "permissions-flags": 20,
    "permissions-hidden": 20,
    "permissions-read-only": 20,
    "permissions-append-only": 20,
    "permissions-descriptors": 20,
  },
  rules: RULES,
  inheritedRules: BASE_RULES,
  model: MODEL,
  layout: flagsLayout,
};
