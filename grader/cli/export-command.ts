import type { Argv, CommandModule } from "yargs";
import { shownPath } from "../support/shown-path.js";
import { configOption } from "./options.js";

interface ExportArguments {
  out: string;
  config?: string;
}

const gradescopeCommand: CommandModule<object, ExportArguments & { minutes: number; memory: number }> = {
  command: "gradescope",
  describe: "Write an autograder zip for Gradescope",
  builder: (command: Argv) =>
    command
      .options({
        out: { type: "string", requiresArg: true, demandOption: true, describe: "The zip to write" },
        config: configOption,
        minutes: { type: "number", requiresArg: true, default: 10, describe: "The timeout that is set in Gradescope" },
        memory: { type: "number", requiresArg: true, default: 768, describe: "The memory that is set there, in MB" },
      })
      .check(({ minutes }) => (minutes >= 1 && minutes <= 40) || "--minutes must be a number from 1 to 40.")
      .check(({ memory }) => Number.isInteger(memory) || "--memory must be a whole number of MB, such as 1536.")
      .example("$0 export gradescope --out autograder.zip", "for the course in ./course.yaml"),

  async handler({ out, config, minutes, memory }) {
    const [{ exportGradescope }, { loadCourse }] = await Promise.all([
      import("../materials/export/export-gradescope.js"),
      import("../course/load-course.js"),
    ]);
    report(out, await exportGradescope(await loadCourse(config), out, { minutes, memoryMiB: memory }));
  },
};

const prairieLearnCommand: CommandModule<object, ExportArguments> = {
  command: "prairielearn",
  describe: "Write an externally graded question for PrairieLearn",
  builder: (command: Argv) =>
    command
      .options({
        out: { type: "string", requiresArg: true, demandOption: true, describe: "A new folder, or an earlier export" },
        config: configOption,
      })
      .example("$0 export prairielearn --out questions/spifs", "for the course in ./course.yaml"),

  async handler({ out, config }) {
    const [{ exportPrairieLearn }, { loadCourse }] = await Promise.all([
      import("../materials/export/export-prairielearn.js"),
      import("../course/load-course.js"),
    ]);
    report(out, await exportPrairieLearn(await loadCourse(config), out));
  },
};

export const exportCommand: CommandModule = {
  command: "export",
  describe: "Write a grader for Gradescope or PrairieLearn",
  builder: (command: Argv) =>
    command
      .usage("$0 export <platform> --out PATH")
      .command(gradescopeCommand)
      .command(prairieLearnCommand)
      .demandCommand(1, "Name a platform: gradescope or prairielearn.")
      .example("$0 export gradescope --out autograder.zip", "an autograder to upload")
      .example("$0 export prairielearn --out questions/spifs", "a question for your course"),
  handler: () => undefined,
};

function report(out: string, advice: string[]): void {
  console.log(
    [`Wrote ${shownPath(out)}. It holds hidden tests and answers: keep it from students.`, ...advice].join("\n"),
  );
}
