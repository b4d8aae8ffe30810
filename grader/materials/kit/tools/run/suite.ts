// The one file that vitest runs. It turns every BaseTest case, at every disk size, into a vitest test.
import { setImmediate } from "node:timers/promises";
import { afterAll, describe, inject, it } from "vitest";
import { formatSize } from "../../../../../engine/disk-size.js";
import { formatFailure } from "../../../../../engine/report/format-failure.js";
import { readSourceFiles } from "../../../../../engine/source-files.js";
import { SKELETON_FOLDER } from "../settings.js";
import type { Meta } from "./case-record.js";
import { StudentsWork } from "./case-runner.js";
import { selectCases } from "./select-cases.js";

const files = readSourceFiles(SKELETON_FOLDER);
const cases = await selectCases(inject("names"), files);
const runner = new StudentsWork(files);

afterAll(() => runner.close());

for (const name of new Set(cases.map(({ test }) => test))) {
  describe(name, () => {
    for (const planned of cases.filter(({ test }) => test === name)) {
      it(`${planned.run.case.title} (${formatSize(planned.size)})`, async ({ task }) => {
        // A case holds the thread until it ends. This lets news of the last one out first.
        await setImmediate();
        const { verdict } = ((task.meta as Meta).record = await runner.run(planned));
        if (verdict) throw Object.assign(new Error(formatFailure(name, verdict).join("\n")), { stack: "" });
      });
    }
  });
}
