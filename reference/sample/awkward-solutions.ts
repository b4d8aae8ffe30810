// Model-written changes to the model answer of part one, each of which invites a verdict that depends on more than its
// source: on where it runs, on what ran before it, or on the version of Node.
import type { FaultySolution } from "../calibration/faulty-solution.js";

type Awkward = Pick<FaultySolution, "edits"> & { isCorrect: boolean };

const TOP = "const FREE_NAME =";
const IS_OPEN = "[...this.#handles.values()].some(";
const LOWEST_FD = "let fd = 0;\n    while (this.#handles.has(fd)) fd++;";

export const AWKWARD_SOLUTIONS: Record<string, Awkward> = {
  "forgets-an-import": {
    isCorrect: false,
    edits: [["MAX_NAME_LENGTH, MAX_OPEN_FILES }", "MAX_NAME_LENGTH }"]],
  },
  "fails-until-a-global-is-set": {
    isCorrect: false,
    edits: [
      [
        "const index = this.#requireFile(from);",
        "const index = this.#requireFile(from); const table = globalThis.table; globalThis.table ??= []; table.push(to);",
      ],
    ],
  },
  "takes-descriptors-from-the-clock": {
    isCorrect: false,
    edits: [[LOWEST_FD, "const fd = (Date.now() + Math.floor(Math.random() * 3)) % 1000;"]],
  },
  "uses-group-by": {
    isCorrect: true,
    edits: [
      [
        `${IS_OPEN}(handle) => handle.index === index)`,
        "index in Object.groupBy(this.#handles.values(), (handle) => handle.index)",
      ],
    ],
  },
  "uses-set-methods": {
    isCorrect: true,
    edits: [[LOWEST_FD, "const [fd] = new Set(Array(MAX_OPEN_FILES).keys()).difference(this.#handles);"]],
  },
  "uses-iterator-helpers": {
    isCorrect: true,
    edits: [[IS_OPEN, "this.#handles.values().some("]],
  },
  "adds-to-a-prototype": {
    isCorrect: true,
    edits: [
      [TOP, `Object.defineProperty(Array.prototype, "any", { value: Array.prototype.some });\n${TOP}`],
      [IS_OPEN, "[...this.#handles.values()].any("],
    ],
  },
};
