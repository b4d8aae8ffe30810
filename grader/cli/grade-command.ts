import type { Argv, CommandModule } from "yargs";
import type { CommitChoice } from "../grade/commit-rule.js";
import { configOption, jobsOption } from "./options.js";

interface GradeArguments {
  path: string[];
  add?: boolean;
  student?: string;
  out?: string;
  sizes?: string;
  config?: string;
  gradebook?: string;
  column?: string;
  "column-max"?: number;
  roster?: string;
  commit?: CommitChoice;
  jobs?: number;
}

export const gradeCommand: CommandModule<object, GradeArguments> = {
  command: "grade [path..]",
  describe: "Grade a file, a submission or a class",
  builder: (command: Argv) =>
    command
      .positional("path", {
        type: "string",
        array: true,
        default: [],
        defaultDescription: "none",
        describe: "A file-system.ts, a submission's folder or archive, or a folder or download of those",
      })
      .options({
        out: { type: "string", requiresArg: true, describe: "Where results go", defaultDescription: "spifs-results" },
        add: { type: "boolean", describe: "Join it to the class in --out. With no path, grade that class again" },
        student: { type: "string", requiresArg: true, describe: "Whose work it is, for a file that came by email" },
        sizes: { type: "string", requiresArg: true, describe: "Disk sizes from 16KiB to 4GiB, with commas between" },
        config: configOption,
        gradebook: { type: "string", requiresArg: true, describe: "Your LMS's gradebook export, to fill in" },
        column: { type: "string", requiresArg: true, implies: "gradebook", describe: "The gradebook column to fill" },
        "column-max": {
          type: "number",
          requiresArg: true,
          implies: "gradebook",
          describe: "That column's maximum, if the export does not say",
        },
        roster: {
          type: "string",
          requiresArg: true,
          describe: "A table that ties logins, codes and teams to students",
        },
        commit: {
          choices: ["last", "before-due"] as const,
          requiresArg: true,
          describe: "For cloned repositories: the commit that counts. A student can set its date",
        },
        jobs: jobsOption,
      })
      .check(({ path, add, student }) => {
        if (path.length > 0 || (add && student === undefined)) return true;
        return "Not enough arguments. Give a path to grade, or --add alone to grade the same class again.";
      })
      .example("$0 grade submissions.zip --gradebook export.csv", "from the download to the upload")
      .example("$0 grade late.zip --add", "a late batch joins the class")
      .example("$0 grade file-system.ts --sizes 16KiB,4GiB", "one solution, at two disk sizes"),

  async handler({ path, add, student, out, sizes, config, gradebook, column, columnMax, roster, commit, jobs }) {
    const [{ gradeAndPrint }, { parseSizes }] = await Promise.all([
      import("./grade-and-print.js"),
      import("../course/parse-sizes.js"),
    ]);
    await gradeAndPrint(path, {
      out,
      add,
      student,
      config,
      roster,
      commit,
      jobs,
      sizes: sizes === undefined ? undefined : parseSizes(sizes),
      gradebook: gradebook === undefined ? undefined : { path: gradebook, column, columnMax },
    });
  },
};
