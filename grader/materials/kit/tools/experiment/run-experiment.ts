import type { SourceFiles } from "../../../../../engine/source-files.js";
import { part } from "../../../../../tests/extensions/transfer/part.js";
import { openCode } from "../code/open-code.js";
import { measure, type Measurement } from "./measure.js";

/** Measures the code in `files`. The host times each call itself, so that the clock sees little besides the code. */
export async function runExperiment(files: SourceFiles, blockSizes: readonly number[]): Promise<Measurement[]> {
  const code = await openCode(part, files);
  try {
    const host = await code.host();
    host.startClock(Infinity);
    return measure(host, blockSizes);
  } finally {
    await code.close();
  }
}
