import { join } from "node:path";
import type { Argv, CommandModule } from "yargs";
import { shownPath } from "../support/shown-path.js";
import { configOption } from "./options.js";

export const handoutCommand: CommandModule<object, { out: string; config?: string; templates?: string; pdf: boolean }> =
  {
    command: "handout",
    describe: "Write the student handout and the instructor's guide",
    builder: (command: Argv) =>
      command
        .options({
          out: { type: "string", requiresArg: true, demandOption: true, describe: "The folder to write to" },
          config: configOption,
          templates: {
            type: "string",
            requiresArg: true,
            describe: "A folder of your own section templates",
            defaultDescription: "handoutTemplates in the course file",
          },
          pdf: { type: "boolean", default: true, describe: "Make PDFs too; --no-pdf is quicker" },
        })
        .example("$0 handout --out spifs-handouts", "write both for the course in ./course.yaml"),

    async handler({ out, config, templates, pdf }) {
      const [{ writeHandouts }, { loadCourse }] = await Promise.all([
        import("../materials/handout/write-handouts.js"),
        import("../course/load-course.js"),
      ]);
      const course = await loadCourse(config);
      const handoutTemplates = templates ?? course.handoutTemplates;
      const written = await writeHandouts({ ...course, handoutTemplates }, out, { withPdf: pdf });
      for (const { title, folder, names } of written) {
        console.log(`${title}: ${shownPath(join(out, folder))} (${names.join(", ")})`);
      }
      for (const reason of new Set(written.map(({ whyNoPdf }) => whyNoPdf))) {
        if (reason) console.log(`No PDF was made: ${reason}`);
      }
    },
  };
