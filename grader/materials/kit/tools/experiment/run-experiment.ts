import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildProgram } from "../../../../../engine/build/build-program.js";
import { Host } from "../../../../../engine/host/host.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { part } from "../../../../../tests/extensions/transfer/part.js";
import { measure, type Measurement } from "./measure.js";

/** Measures the code in `files`. It runs in this thread, so that the clock sees little besides the code. */
export async function runExperiment(files: SourceFiles, blockSizes: readonly number[]): Promise<Measurement[]> {
  const { program } = await buildProgram(part, files);
  const scratchFolder = mkdtempSync(join(tmpdir(), "spifs-experiment-"));
  try {
    return measure(new Host(program, { require: createRequire(import.meta.url), scratchFolder }), blockSizes);
  } finally {
    rmSync(scratchFolder, { recursive: true, force: true });
  }
}
