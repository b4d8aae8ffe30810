// The kit has to hold the rules as code, and a test that brings a copy could catch bugs with no idea of its own.
import { transform, type TransformFailure } from "esbuild";
import { bundleScript } from "../build/bundle-script.js";
import { COMPILER_OPTIONS } from "../build/compile-file.js";
import type { SourceFiles } from "../source-files.js";
import type { Scripts } from "./protocol.js";

/** A run is this many characters of a shape, which is about one line of code. */
const RUN_LENGTH = 24;
/** This project's tests, solutions and helpers together share about 90 runs with the rules. `write` alone has 600. */
const RUNS_IN_A_COPY = 150;
/** A file with fewer is no piece of the copy, but only lies beside it. */
const RUNS_IN_A_PIECE = 20;

let runsOfRules: Set<string> | undefined;

/** The paths of the `files` that hold, between them, a copy of part one's rules or of a good part of them. */
export async function findCopiedRules(files: SourceFiles, scripts: Scripts): Promise<string[]> {
  const rules = (runsOfRules ??= await readRules(scripts));
  const shared = new Map<string, string[]>();
  for (const [path, source] of Object.entries(files))
    shared.set(path, [...new Set(runsIn(await shapeOf(source).catch(skipUnbuilt), (run) => rules.has(run)))]);
  if (new Set([...shared.values()].flat()).size < RUNS_IN_A_COPY) return [];
  return [...shared].filter(([, runs]) => runs.length >= RUNS_IN_A_PIECE).map(([path]) => path);
}

async function readRules(scripts: Scripts): Promise<Set<string>> {
  const free = await shapeOf(await bundleScript(scripts.helpers));
  return new Set(runsIn(await shapeOf(await bundleScript(scripts.rules)), (run) => !free.includes(run)));
}

/** `if (size > limit) fail("too long")` becomes `x>x&&x(x);`, whatever its names, types, comments and layout. */
async function shapeOf(source: string): Promise<string> {
  const options = { ...COMPILER_OPTIONS, format: undefined, loader: "ts", minify: true, treeShaking: false } as const;
  return (await transform(source, options)).code.replace(/[\w$\s"'`]+/g, "x");
}

function* runsIn(shape: string, isWanted: (run: string) => boolean): Generator<string> {
  for (let at = 0; at + RUN_LENGTH <= shape.length; at++) {
    const run = shape.slice(at, at + RUN_LENGTH);
    if (isWanted(run)) yield run;
  }
}

/** A file that does not compile never runs. Any other error is the grader's. */
function skipUnbuilt(error: Partial<TransformFailure>): string {
  if (error.errors?.length) return "";
  throw error;
}
