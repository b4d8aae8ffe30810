import { MAX_OPEN_FILES } from "../../../skeleton/base/index.js";
import { fail } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { show } from "../../../engine/judge/show.js";
import { edgesOfOldName } from "../edges.js";
import { defineOperation, type Reason } from "../record.js";
import { NO_SUCH_FILE, ODD_OLD_NAME } from "../refusals.js";

export const TABLE_FULL: Reason<"O3"> = {
  code: "EMFILE",
  rule: "O3",
  when: ({ descriptors }) => descriptors.files.size >= MAX_OPEN_FILES,
  missedHint: () => "what does your code count towards the limit?",
  needlessHint: () => "what does your code count towards the limit?",
};

export const open = defineOperation({
  parameters: { name: "old name" },
  result: "descriptor",
  weight: 6,
  summary: "get a descriptor",
  task:
    "Return a descriptor for the file, at position 0: any non-negative integer that is not open now. A file may be " +
    "open several times, each time with its own position.",
  rules: {
    O1: ["result", "`open` returns a non-negative integer that is not open already"],
    O2: ["result", "each descriptor has its own position, which starts at 0"],
    O3: ["result", `\`open\` refuses with \`EMFILE\` exactly when ${MAX_OPEN_FILES} descriptors are open`],
    O5: ["damage", "a descriptor refers to the file that was opened"],
  },
  refusals: [
    { ...NO_SUCH_FILE, text: "if the file is missing" },
    ODD_OLD_NAME,
    { ...TABLE_FULL, text: "if `MAX_OPEN_FILES` descriptors are open" },
  ],
  checks: [{ rule: "O1", run: requireNewDescriptor }],
  track({ result, args, descriptors, step }) {
    if (typeof result !== "number") return;
    descriptors.add(result, String(args[0]));
    if (step) step.result = descriptors.variable(result);
  },
  laterRules: ["O2", "O5"],
  edgesOf: edgesOfOldName,
  provesWorkOf: closeThatMadeRoom,
});

function requireNewDescriptor({ result: fd, descriptors }: Call): void {
  if (typeof fd !== "number" || !Number.isInteger(fd) || fd < 0) {
    fail("wrong-result", `expected open to return a non-negative integer, but it returned ${show(fd)}`);
  }
  if (!descriptors.files.has(fd)) return;
  const reason = `expected open to return a descriptor that is not open, but ${fd} is (as ${descriptors.variable(fd)})`;
  fail("wrong-result", reason, "how do you know that the number which you pick is not in use?");
}

/** `close` leaves no trace on the disk. If `open` succeeds on a table that was full, the `close` before it worked. */
function closeThatMadeRoom({ session }: Call): string | undefined {
  const [full, closing, reopening] = session.steps.slice(-3);
  const wasFull = full?.outcome?.kind === "refused" && full.outcome.code === "EMFILE";
  return wasFull && closing?.operation === "close" && reopening?.outcome?.kind === "returned" ? "close" : undefined;
}
