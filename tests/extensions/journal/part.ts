import type { Part } from "../../../engine/part.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { journalLayout } from "./journal-layout.js";
import { CUTS_IN_RECOVERY, modelWith } from "./model.js";
import { RULES } from "./rules.js";
import { VIEW } from "./view.js";

export const part: Part = {
  name: "journal",
  title: "Journal",
  summary:
    "A write-ahead journal and its recovery, so that a power cut at any byte leaves every file all old or all new.",
  entry: "extensions/journal.ts",
  className: "JournalFileSystem",
  view: VIEW,
  weights: {
    "journal-store": 15,
    "journal-entries": 15,
    "journal-rename": 15,
    "journal-write": 20,
    "journal-recover": 20,
    "journal-reuse": 15,
  },
  rules: RULES,
  inheritedRules: BASE_RULES,
  model: modelWith(CUTS_IN_RECOVERY),
  layout: journalLayout,
  driver: "tests/extensions/journal/host/driver.ts",
};
