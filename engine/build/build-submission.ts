import { stop } from "esbuild";
import type { Part } from "../part.js";
import type { SourceFiles } from "../source-files.js";
import { BuildError, buildProgram, type Built } from "./build-program.js";

/** A real solution builds in milliseconds, so even a very busy machine stays far below this. */
const LONGEST_BUILD_SECONDS = 30;

/**
 * Builds untrusted source. Source can be written to stall or crash the bundler, so after either the bundler is
 * replaced, and the next submission finds a sound one.
 */
export async function buildSubmission(part: Part, files: SourceFiles): Promise<Built> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    const stalled = (): void => reject(new Error(`the bundler was still at work after ${LONGEST_BUILD_SECONDS} s`));
    timer = setTimeout(stalled, LONGEST_BUILD_SECONDS * 1000);
  });
  try {
    return await Promise.race([buildProgram(part, files), deadline]);
  } catch (error) {
    if (!(error instanceof BuildError)) await stop();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
