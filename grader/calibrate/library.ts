import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import type { Part } from "../../engine/part.js";
import type { FaultySolution } from "../../reference/calibration/faulty-solution.js";
import { referenceFiles } from "../course/parts/read-sources.js";
import { projectPath } from "../support/project-path.js";

export interface CorrectSolution {
  name: string;
  /** What takes the place of the part's entry. */
  source: string;
}

/** The solutions of one part whose grades are known in advance. */
export interface Library {
  reference: string;
  /** The reference comes first. */
  correct: CorrectSolution[];
  faulty: readonly FaultySolution[];
  /** Why a mutant is as correct as the reference, by the mutant's name. */
  survivors: Readonly<Record<string, string>>;
}

/** Reads faulty.ts, survivors.ts and correct/*.ts in reference/calibration/<part>/. */
export async function loadLibrary(part: Part): Promise<Library> {
  const reference = referenceFiles()[part.entry] ?? "";
  const folder = libraryPath(part, "correct");
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".ts")) : [];
  const others = names.sort().map((name) => {
    return { name: `correct/${name}`, source: moveImports(readFileSync(join(folder, name), "utf8"), part) };
  });
  const { faulty = [] } = await importFromLibrary(part, "faulty.ts");
  const { survivors = {} } = await importFromLibrary(part, "survivors.ts");
  return { reference, correct: [{ name: "the reference", source: reference }, ...others], faulty, survivors };
}

/** The exports of a file in a part's library, or none if there is no such file. */
async function importFromLibrary(part: Part, file: string): Promise<Partial<Library>> {
  const path = libraryPath(part, file);
  return existsSync(path) ? ((await import(pathToFileURL(path).href)) as Partial<Library>) : {};
}

function libraryPath(part: Part, file: string): string {
  return projectPath(`reference/calibration/${part.name}/${file}`);
}

/** A correct solution is type-checked where it lies, and graded as if it lay in a student's skeleton/. */
function moveImports(source: string, { entry }: Part): string {
  const skeleton = posix.relative(posix.dirname(`/${entry}`), "/") || ".";
  return source.replaceAll(/"(\.\.\/){3}(\.\.\/skeleton|solution)\//g, `"${skeleton}/`);
}
