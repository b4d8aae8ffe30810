import type { Argv, CommandModule } from "yargs";
import type { Course } from "../course/course.js";
import type { Container } from "../materials/export/pack-grader.js";
import { shownPath } from "../support/user-files.js";
import { configOption } from "./options.js";

interface Platform {
  name: string;
  describe: string;
  out: { describe: string; example: string };
  /** What a run gets there unless someone has changed it, and the longest time that can be set. */
  defaults: Container & { mostMinutes: number };
  load(): Promise<(course: Course, out: string, container: Container) => Promise<string[]>>;
}

const NEW_FOLDER = "A new folder, or an earlier export";

const PLATFORMS: Platform[] = [
  {
    name: "gradescope",
    describe: "Write an autograder zip for Gradescope",
    out: { describe: "The zip to write", example: "autograder.zip" },
    defaults: { minutes: 10, mostMinutes: 40, memoryMiB: 768 },
    load: async () => (await import("../materials/export/export-gradescope.js")).exportGradescope,
  },
  {
    name: "prairielearn",
    describe: "Write an externally graded question for PrairieLearn",
    out: { describe: NEW_FOLDER, example: "questions/spifs" },
    defaults: { minutes: 10, mostMinutes: 10, memoryMiB: 2048 },
    load: async () => (await import("../materials/export/export-prairielearn.js")).exportPrairieLearn,
  },
  {
    name: "autolab",
    describe: "Write autograde-Makefile and autograde.tar for Autolab",
    out: { describe: "The folder to write them to", example: "autolab" },
    defaults: { minutes: 3, mostMinutes: 15, memoryMiB: 2048 },
    load: async () => (await import("../materials/export/export-autolab.js")).exportAutolab,
  },
  {
    name: "portable",
    describe: "Write a grader for any other runner, with JUnit XML as its result",
    out: { describe: NEW_FOLDER, example: "spifs-grader" },
    defaults: { minutes: 10, mostMinutes: 600, memoryMiB: 2048 },
    load: async () => (await import("../materials/export/export-portable.js")).exportPortable,
  },
];

export const exportCommand: CommandModule = {
  command: "export",
  describe: "Write a grader for Gradescope, PrairieLearn, Autolab or any other runner",
  builder(command: Argv) {
    for (const platform of PLATFORMS) command.command(platformCommand(platform)).example(...exampleOf(platform));
    return command
      .usage("$0 export <platform> --out PATH")
      .demandCommand(1, `Name a platform: ${PLATFORMS.map(({ name }) => name).join(", ")}.`);
  },
  handler: () => undefined,
};

function platformCommand(
  platform: Platform,
): CommandModule<object, { out: string; config?: string; minutes: number; memory: number }> {
  const { minutes, mostMinutes, memoryMiB } = platform.defaults;
  return {
    command: platform.name,
    describe: platform.describe,
    builder: (command: Argv) =>
      command
        .options({
          out: { type: "string", requiresArg: true, demandOption: true, describe: platform.out.describe },
          config: configOption,
          minutes: { type: "number", requiresArg: true, default: minutes, describe: "The platform's time limit" },
          memory: { type: "number", requiresArg: true, default: memoryMiB, describe: "Its memory limit, in MB" },
        })
        .check(
          (args) =>
            (args.minutes >= 1 && args.minutes <= mostMinutes) ||
            `--minutes must be a number from 1 to ${mostMinutes}.`,
        )
        .check(({ memory }) => Number.isInteger(memory) || "--memory must be a whole number of MB, such as 1536.")
        .example(...exampleOf(platform)),

    async handler(args) {
      const [write, { loadCourse }] = await Promise.all([platform.load(), import("../course/load-course.js")]);
      const container = { minutes: args.minutes, memoryMiB: args.memory };
      const advice = await write(await loadCourse(args.config), args.out, container);
      const wrote = `Wrote ${shownPath(args.out)}. It holds hidden tests and answers: keep it from students.`;
      console.log([wrote, ...advice].join("\n"));
    },
  };
}

function exampleOf({ name, out }: Platform): [string, string] {
  return [`$0 export ${name} --out ${out.example}`, "for the course in ./course.yaml"];
}
