// Made-up classes of model-written solutions. No two students have the same source.
import type { SourceFiles } from "../../engine/source-files.js";
import { applyEdits } from "../../grader/calibrate/apply-edits.js";
import { loadLibrary } from "../../grader/calibrate/library.js";
import { PARTS } from "../../grader/course/parts/catalog.js";
import { naturalSolution } from "../../reference/sample/natural-solution.js";
import { BASE_PART } from "../../tests/part-one/part.js";

/** A prime, so that a short class still takes from all over a library. */
const STRIDE = 37;

export interface Student {
  files: SourceFiles;
  isCorrect: boolean;
}

/** Named here, so that a new extension does not change the class whose time is on record. */
const MIXED_PARTS = [BASE_PART.name, "checksums", "directories", "fat", "permissions", "threads", "transfer"];

const [partOne, ...extensions] = await Promise.all(
  PARTS.filter(({ name }) => MIXED_PARTS.includes(name)).map(async (part) => {
    const { reference, correct, faulty } = await loadLibrary(part);
    const bugs = faulty.map(({ edits }) => applyEdits(reference, edits));
    return { entry: part.entry, correct: correct.map(({ source }) => source), bugs };
  }),
);

export function correctPartOne(number: number): Student {
  return { files: { [BASE_PART.entry]: naturalSolution(number) }, isCorrect: true };
}

/** By turns: correct with an extension, a bug in the extension, and a bug in part one. The extensions take turns too. */
export function mixed(number: number): Student {
  const [kind, turn] = [number % 3, Math.floor(number / 3)];
  const pick = (sources: string[] = [], index: number): string =>
    `${sources[(index * STRIDE) % sources.length]}\nexport const student = ${number};\n`;
  if (kind === 2) return { files: { [BASE_PART.entry]: pick(partOne?.bugs, turn) }, isCorrect: false };

  const { entry = "", correct, bugs } = extensions[turn % extensions.length] ?? {};
  const extension = pick(kind === 0 ? correct : bugs, Math.floor(turn / extensions.length));
  return {
    files: { [BASE_PART.entry]: safeToExtend(naturalSolution(number)), [entry]: extension },
    isCorrect: kind === 0,
  };
}

/** The extensions were written for another part one. They have an `entries` of their own, and expect no call from `copy`. */
function safeToExtend(source: string): string {
  return source
    .replaceAll("entries()", "everyEntry()")
    .replace("this.create(to)", "this.makeFile(to)")
    .replace("create(name: string): void {", "$&\nthis.makeFile(name);\n}\n\nprivate makeFile(name: string): void {");
}
