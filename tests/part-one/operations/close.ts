import { defineOperation } from "../record.js";
import { NOT_OPEN } from "../refusals.js";

export const close = defineOperation({
  parameters: { fd: "descriptor" },
  weight: 6,
  summary: "free a descriptor",
  task: "Free the descriptor. All others stay as they are.",
  rules: {
    D2: ["result", "`close` frees its descriptor, and leaves the others as they were"],
  },
  refusals: [{ ...NOT_OPEN, text: "if `fd` is not open" }],
  track: ({ args, descriptors }) => descriptors.close(args[0] as number),
  laterRules: ["D2"],
});
