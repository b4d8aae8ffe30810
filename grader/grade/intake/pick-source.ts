import { isStub } from "../../course/parts/started-extensions.js";
import { listSome } from "../../support/list-some.js";
import { gatherFiles } from "./gather-files.js";
import { ARCHIVE_ENDING, isMainName, MAIN } from "./names.js";
import { cannotRead, review, type Picked } from "./picked.js";
import { exportsFileSystem, type Unpacked } from "./unpack.js";

/** Finds the one solution in a hand-in, or says why there is not exactly one. */
export function pickSource(unpacked: Unpacked): Picked {
  const { texts, faults } = unpacked;
  const textOf = (path: string): string => texts.get(path) ?? "";
  const isWork = (path: string): boolean => !isStub(textOf(path), MAIN);
  const named = [...texts.keys()].filter(isMainName);
  const exporting = [...texts.keys()].filter((path) => exportsFileSystem(textOf(path)));
  const work = [named, exporting].map((paths) => paths.filter(isWork)).find((paths) => paths.length > 0);

  // What cannot be read matters when the real solution may be in it.
  const mayHideSolution = (path: string): boolean =>
    work === undefined || isMainName(path) || (ARCHIVE_ENDING.test(path) && !work.some(isMainName));
  const fault = [...faults].find(([path]) => mayHideSolution(path));
  if (fault !== undefined) return cannotRead(...fault);

  const candidates = work?.toSorted((a, b) => a.length - b.length) ?? exporting.slice(0, 1);
  const solutions = candidates.map((main) => gatherFiles(main, unpacked));
  const [first] = solutions;
  if (first === undefined) {
    return review(
      `${named.length > 0 ? `Its ${MAIN} is empty` : `It holds no ${MAIN}`}. Ask the student for that file.`,
    );
  }
  if (new Set(solutions.map(contentOf)).size > 1) {
    return severalSolutions(candidates);
  }
  if (first.status !== "ready") return first;
  if (work === undefined) return { ...first, notes: [...first.notes, `Its ${MAIN} is the untouched stub.`] };

  const graded = Object.values(first.files);
  const spare = exporting.filter(
    (path) => isWork(path) && !candidates.includes(path) && !graded.includes(textOf(path)),
  );
  // A stub that was barely touched must not pass for the work that lies beside it under another name.
  const further = spare.filter((path) => gapsIn(textOf(path)) < gapsIn(first.files[MAIN] ?? ""));
  if (further.length > 0) return severalSolutions([...candidates, ...further]);

  const notes = [
    ...first.notes,
    ...named.filter((path) => !isWork(path)).map((path) => `Set aside ${path}, an untouched stub.`),
    ...spare.map((path) => `Set aside ${path}, which also exports a FileSystem.`),
    ...[...faults].map(([path, why]) => `Left out ${path}: ${why}.`),
  ];
  return { ...first, notes };
}

/** Two copies are the same solution even if one has a final line break or a set of untouched stubs more. */
function contentOf(solution: Picked): string {
  if (solution.status !== "ready") return solution.reason;
  const written = Object.entries(solution.files).filter(([path, text]) => !isStub(text, path));
  return JSON.stringify(written.map(([path, text]) => [path, text.trim()]));
}

function severalSolutions(paths: string[]): Picked {
  return review(`It holds different solutions: ${listSome(paths)}. Remove all but the one to grade.`);
}

/** How many operations still throw as the stub's do. */
function gapsIn(text: string): number {
  return text.match(/^[ \t]*throw new Error\(.not implemented/gm)?.length ?? 0;
}
