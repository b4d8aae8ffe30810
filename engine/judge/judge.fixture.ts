import { applyEdits } from "../../grader/calibrate/apply-edits.js";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import { BaseTest } from "../../tests/base-test.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { inThread } from "../sandbox/thread.js";
import { judgePart } from "./judge-part.js";

const REFERENCE = referenceFiles()["file-system.ts"];
const READ = "buffer.set(this.disk.bytes.subarray(entry.start + handle.position, entry.start + end));";
const WRITE = "this.disk.bytes.set(buffer.subarray(0, count), entry.start + handle.position);";
const CLOSE = "this.#handles.delete(fd);";
const END_OF_READ = "return count;\n  }\n\n  write";

/** Model-written bugs, as edits of the model answer. */
const BUGS = {
  "EINVAL for EBADF": [['"EBADF"', '"EINVAL"']],
  "close frees nothing": [[CLOSE, ""]],
  "open keeps a closed position": [
    [CLOSE, `this.left = this.#handles.get(fd).position; ${CLOSE}`],
    ["position: 0", "position: this.left ?? 0"],
  ],
  "open remembers the size": [
    ["position: 0", "position: 0, size: this.disk.entry(index).size"],
    ["end > entry.size", "end > handle.size"],
    ["entry.size = Math.max(entry.size, end);", "entry.size = handle.size = Math.max(handle.size, end);"],
  ],
  "no transfer is limited": [
    ["end > entry.size", "false"],
    ["end > this.disk.blockSize", "false"],
  ],
  "write does not advance": [["handle.position = end;\n    return count;\n  }\n\n  //", "return count; }\n//"]],
  "write takes the whole buffer": [["buffer.subarray(0, count)", "buffer"]],
  "one byte too many is moved": [
    [READ, "for (let i = 0; i <= count; i++) buffer[i] = this.disk.bytes[entry.start + handle.position + i];"],
    [WRITE, "for (let i = 0; i <= count; i++) this.disk.bytes[entry.start + handle.position + i] = buffer[i];"],
  ],
  "read returns 0": [[END_OF_READ, "return 0; }\nwrite"]],
  "read ignores the position": [[READ, "buffer.set(this.disk.bytes.subarray(entry.start, entry.start + count));"]],
  "reads are short": [
    [
      "const end = handle.position + count;\n    if (end > entry.size)",
      "const end = Math.min(handle.position + count, entry.size); if (false)",
    ],
  ],
  "a prefix is found": [[".name === name", ".name.startsWith(name)"]],
  "entry 0 is not found": [[".name === name", ".name === name && index > 0"]],
  "entry 0 is not taken": [["this.#findFile(name) !== undefined", "this.#findFile(name) > 0"]],
  "no name is taken": [["this.#findFile(name) !== undefined", "false"]],
  "EINVAL for EEXIST": [['"EEXIST"', '"EINVAL"']],
  "15 characters are refused": [
    ["if (!VALID_NAME.test(name)) throw", "if (!VALID_NAME.test(name) || name.length === 15) throw"],
  ],
  "start forgets the directory": [["this.disk.blockStart(index)", "index * 1024"]],
  "an open file is removed": [["if (this.#isOpen(index))", "if (false)"]],
  "a missing file is opened": [
    [
      "const index = this.#requireFile(name);\n    if (this.#handles",
      "const index = this.#findFile(name) ?? 9; if (this.#handles",
    ],
  ],
};

export const filesWith = (...bugs) => ({
  "file-system.ts": applyEdits(
    REFERENCE,
    bugs.flatMap((bug) => BUGS[bug]),
  ),
});

export const SETTINGS = { sizes: [16384], limits: { caseSeconds: 10, memoryMiB: 256 } };

/** Each script is a case. It is given `mount`, and `call`, which leaves it to the model to judge a call. */
export async function judgeScripts(bugs, scripts, { hidden = false } = {}) {
  const test = new (class extends BaseTest {
    name = "lifecycle";
    define() {
      for (const [index, script] of scripts.entries()) {
        this.case(`script ${index}`, () => {
          let fs;
          script({ mount: (...args) => (fs = this.mount(...args)), call: (name, ...args) => fs.attempt(name, args) });
        });
      }
    }
  })();
  const suite = { publicTests: hidden ? [] : [test], hiddenTests: hidden ? [test] : [] };
  const outcome = await judgePart(
    { part: "base", files: filesWith(...bugs), settings: SETTINGS },
    BASE_PART,
    suite,
    inThread,
  );
  const brief = outcome.findings.map(
    ({ operation, alsoIn, rule, alsoBreaks }) =>
      `${[operation, ...alsoIn].sort().join("+")} ${[rule, ...alsoBreaks].sort().join("+")}`,
  );
  return { ...outcome, brief: brief.sort() };
}
