import type { Argv, CommandModule } from "yargs";
import type { CheckOffOptions } from "../grade/check-offs.js";
import { showProgress } from "../support/progress.js";
import { jobsOption } from "./options.js";

export const checkOffsCommand: CommandModule<object, CheckOffOptions> = {
  command: "check-offs [dir]",
  describe: "Write a sheet of questions on each student's own code, and its key",
  builder: (command: Argv) =>
    command
      .positional("dir", { type: "string", describe: "A folder that grade wrote", defaultDescription: "spifs-results" })
      .options({
        seed: {
          type: "string",
          requiresArg: true,
          describe: "Another number gives other questions",
          defaultDescription: "the course's",
          coerce: (text: string): number => {
            if (/^\d{1,15}$/.test(text)) return Number(text);
            throw new Error(`--seed must be a whole number, but it is "${text}".`);
          },
        },
        jobs: jobsOption,
      })
      .example("$0 check-offs", "write the sheets for the class in ./spifs-results")
      .example("$0 check-offs --seed 2", "write other questions, for a second sitting"),

  async handler({ dir, seed, jobs }) {
    const { checkOffs } = await import("../grade/check-offs.js");
    const progress = showProgress("Running");
    const lines = await checkOffs({ dir, seed, jobs, onProgress: progress.update }).finally(progress.stop);
    console.log(lines.join("\n"));
  },
};
