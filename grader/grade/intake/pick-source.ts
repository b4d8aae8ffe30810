import type { SourceFiles } from "../../../engine/source-files.js";
import { isStub } from "../../course/parts/started-extensions.js";
import { listSome } from "../../support/lists.js";
import { exportsFileSystem, gapsIn } from "./contents.js";
import { describeSolution } from "./describe-solution.js";
import { gatherFiles, type Gathered, type Layer } from "./gather-files.js";
import { ARCHIVE_ENDING, isMainName, MAIN } from "./names.js";
import { askStudentFor, cannotRead, review, type Picked, type Review, type Solution } from "./picked.js";
import { realName, type Unpacked } from "./unpacked.js";

/**
 * Finds the one solution in a hand-in, or says why there is not exactly one. What it lacks is taken from the
 * student's `earlier` attempts, which are given newest first.
 */
export function pickSource(unpacked: Unpacked, earlier: readonly Unpacked[] = []): Picked {
  const work = workIn(unpacked);
  // What cannot be read matters when the real solution may be in it.
  const mayHideSolution = (path: string): boolean =>
    work.length === 0 || isMainName(path) || (ARCHIVE_ENDING.test(path) && !work.some(isMainName));
  const fault = [...unpacked.faults].find(([path]) => mayHideSolution(path));
  if (fault !== undefined) return cannotRead(realName(unpacked, fault[0]), fault[1]);
  if (unpacked.cut === "needed" || (unpacked.cut && work.length === 0)) {
    return review("It holds too much to read. Remove everything but the student's source files.");
  }

  const attempts = [unpacked, ...earlier];
  const home = attempts.find((attempt) => workIn(attempt).length > 0) ?? unpacked;
  const gathered = mainsIn(home).map((main) => {
    const own: Layer = { unpacked: home, main };
    const layers = attempts.map((it) => (it === home ? own : { unpacked: it, main: mainsIn(it)[0] ?? MAIN }));
    return gatherFiles(own, layers);
  });
  const [first] = gathered;
  if (first === undefined) return noSolution(unpacked);
  if (new Set(gathered.map(contentOf)).size > 1) return severalSolutions(home, mainsIn(home));
  if (first.status !== "ready") return first;

  const isNewWork = first.taken.some(({ layer, key, text }) => layer.unpacked === unpacked && !isStub(text, key));
  if (home !== unpacked && !isNewWork && unpacked.tests === undefined) return noSolution(unpacked);
  // A stub that was barely touched must not pass for the work that lies beside it under another name.
  const gaps = gapsIn(first.taken.find(({ key }) => key === MAIN)?.text ?? "");
  const further = exportingIn(home).filter(
    (path) => gapsIn(textOf(home, path)) < gaps && !first.taken.some((it) => it.path === path) && isWork(home, path),
  );
  if (further.length > 0) return severalSolutions(home, [...new Set([...mainsIn(home), ...further])]);
  const picked = describeSolution(first, attempts);
  return picked.status === "ready" ? withTests(picked, attempts) : picked;
}

/** The tests are those of the newest attempt that has any. */
function withTests(solution: Solution, attempts: readonly Unpacked[]): Solution {
  const age = attempts.findIndex(({ tests }) => tests !== undefined);
  if (age < 0) return solution;
  const borrowed = `This attempt has no tests of your own, so those of attempt ${attempts.length - age} were graded.`;
  const notices = [...(solution.notices ?? []), ...(age > 0 ? [borrowed] : [])];
  return { ...solution, tests: attempts[age]?.tests, notices };
}

export function sameWorkKey({ files, tests }: Solution): string {
  return sameSourceKey(files) + sameSourceKey(tests ?? {});
}

/** Two versions are the same even if one has a final line break or a set of untouched stubs more. */
function sameSourceKey(files: SourceFiles): string {
  const written = Object.entries(files).filter(([path, text]) => !isStub(text, path));
  return JSON.stringify(written.map(([path, text]) => [path, text.trim()]));
}

function contentOf(gathered: Gathered | Review): string {
  if (gathered.status !== "ready") return gathered.reason;
  return sameSourceKey(Object.fromEntries(gathered.taken.map(({ key, text }) => [key, text])));
}

/** The files that may be the solution: by their names, or failing that by their class. */
function workIn(unpacked: Unpacked): string[] {
  const choices = [[...unpacked.texts.keys()].filter(isMainName), exportingIn(unpacked)];
  const work = choices.map((paths) => paths.filter((path) => isWork(unpacked, path))).find((paths) => paths.length > 0);
  return work?.sort((a, b) => a.length - b.length) ?? [];
}

/** The work, or else the stub. */
function mainsIn(unpacked: Unpacked): string[] {
  const work = workIn(unpacked);
  return work.length > 0 ? work : exportingIn(unpacked).slice(0, 1);
}

function noSolution(unpacked: Unpacked): Review {
  if (exportingIn(unpacked).length > 0) return askStudentFor("their work", `Its ${MAIN} is the untouched stub.`);
  const isEmpty = [...unpacked.texts.keys()].some(isMainName);
  return askStudentFor("that file", isEmpty ? `Its ${MAIN} is empty.` : `It holds no ${MAIN}.`);
}

function severalSolutions(unpacked: Unpacked, paths: string[]): Review {
  const names = paths.map((path) => realName(unpacked, path));
  return review(`It holds different solutions: ${listSome(names)}. Remove all but the one to grade.`);
}

const textOf = ({ texts }: Unpacked, path: string): string => texts.get(path) ?? "";
const isWork = (unpacked: Unpacked, path: string): boolean => !isStub(textOf(unpacked, path), MAIN);
const exportingIn = ({ texts }: Unpacked): string[] =>
  [...texts].filter(([, text]) => exportsFileSystem(text)).map(([path]) => path);
