import { afterEach, expect, it, vi } from "vitest";
import { readUsage } from "../../../engine/sandbox/process-usage.js";
import { defaultCourse } from "../../course/load-course.js";
import { UserError } from "../../support/user-error.js";
import { gradeSubmission } from "../grade-submission.js";
import { JudgePool } from "./pool.js";
import { referenceWith } from "./solutions.fixture.js";

vi.mock("../../../engine/sandbox/process-usage.js", { spy: true });
afterEach(() => vi.mocked(readUsage).mockReset());

it("nothing is graded where a process's usage cannot be read", async () => {
  vi.mocked(readUsage).mockResolvedValue(undefined);
  await expect(JudgePool.open(1)).rejects.toThrow(/Nothing was graded, because the time and memory .* cannot be read/);
});

it("a run in which usage can no longer be read stops and says why, and gives no grade", async () => {
  const pool = await JudgePool.open(1);
  vi.mocked(readUsage).mockResolvedValue(undefined);
  const submission = { id: "ada", notes: [], files: { "file-system.ts": referenceWith("format", "for (;;);") } };
  const error = await gradeSubmission(submission, defaultCourse(), (job) => pool.judge(job)).catch((error) => error);
  await pool.close();
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(/Grading was stopped, because .* cannot be read/);
});
