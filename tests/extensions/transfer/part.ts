import type { Part } from "../../../engine/part.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { MODEL } from "./model.js";
import { RULES } from "./rules.js";
import { VIEW } from "./view.js";

export const part: Part = {
  name: "transfer",
  title: "Transfer",
  summary: "Import and export of the host's files, and an experiment on what block size costs in speed and space.",
  entry: "extensions/transfer.ts",
  className: "TransferFileSystem",
  view: VIEW,
  weights: {
    "transfer-import": 25,
    "transfer-export": 25,
    "transfer-clean-up": 25,
    "transfer-usage": 10,
    "transfer-block-size": 15,
  },
  rules: RULES,
  inheritedRules: BASE_RULES,
  restsOn: { TR1: ["C1", "W1", "W2", "W5", "W6"], TR4: ["R1", "R3", "O2"], TR10: ["D2"] },
  model: MODEL,
  driver: "tests/extensions/transfer/host/driver.ts",
  scripts: { experiment: "grader/materials/kit/tools/experiment/main.ts" },
  permits: { scratchFolder: true },
};
