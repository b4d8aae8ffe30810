import type { Part } from "../../../engine/part.js";
import { BASE_RULES } from "../../part-one/rules.js";
import { MODEL } from "./model.js";
import { treeLayout } from "./prepare-tree.js";
import { RULES } from "./rules.js";
import { VIEW } from "./view.js";

export const part: Part = {
  name: "directories",
  title: "Directories",
  summary: "Typed inodes and nested directories, with paths in every operation.",
  entry: "extensions/directories.ts",
  className: "DirectoriesFileSystem",
  view: VIEW,
  weights: {
    "directories-make": 20,
    "directories-list": 10,
    "directories-open": 15,
    "directories-remove": 20,
    "directories-copy": 10,
    "directories-move": 25,
  },
  rules: RULES,
  inheritedRules: BASE_RULES,
  model: MODEL,
  layout: treeLayout,
};
