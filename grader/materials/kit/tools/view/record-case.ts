import { formatSize } from "../../../../../engine/disk-size.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import { openCode } from "../code/open-code.js";
import { layoutOf } from "../disk/survey.js";
import type { PlannedCase } from "../run/select-cases.js";
import { makeFrames } from "./make-frames.js";
import type { PageData } from "./page-data.js";
import { Recorder } from "./recorder.js";

/** Runs one case while recording it. */
export async function recordCase({ part, test, number, run }: PlannedCase, files: SourceFiles): Promise<PageData> {
  const code = await openCode(part, files);
  try {
    let recorder: Recorder | undefined;
    const { verdict } = await code.run(run, {
      through: (host, session) => (recorder = new Recorder(host, () => session().steps)),
    });
    const frames = makeFrames(recorder?.events ?? [], layoutOf(run.test as BaseTest), code.locate);
    return {
      title: `${test} › ${run.case.title}`,
      subtitle: `case ${number}, on a disk of ${formatSize(run.size)}`,
      // A case ends at its first failure.
      breach: verdict && {
        frame: frames.length - 1,
        reason: verdict.reason,
        hint: verdict.hint,
        location: verdict.location,
      },
      verdict: "This case passes.",
      frames,
    };
  } finally {
    await code.close();
  }
}
