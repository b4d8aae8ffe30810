import { join } from "node:path";
import type { Argv, CommandModule } from "yargs";
import { shownPath } from "../support/user-files.js";
import { configOption } from "./options.js";

export const handoutCommand: CommandModule<object, { out: string; config?: string; templates?: string; pdf: boolean }> =
  {
    command: "handout",
    describe: "Write the handout, its sheets and reference, and your guide",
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
        .example("$0 handout --out spifs-handouts", "write them for the course in ./course.yaml"),

    async handler({ out, config, templates, pdf }) {
      const [{ writeHandouts }, { loadCourse }] = await Promise.all([
        import("../materials/handout/write-handouts.js"),
        import("../course/load-course.js"),
      ]);
      const course = await loadCourse(config);
      const handoutTemplates = templates ?? course.handoutTemplates;
      const { folders, formats, whyNoPdf } = await writeHandouts({ ...course, handoutTemplates }, out, {
        withPdf: pdf,
      });
      for (const { title, folder, names } of folders) {
        console.log(`${title}: ${shownPath(join(out, folder))}`);
        for (const name of names) console.log(`  ${name}`);
      }
      console.log(`Each is there as ${formats.map((format) => `.${format}`).join(", ")}.`);
      if (whyNoPdf) console.log(`No PDF was made: ${whyNoPdf}`);
    },
  };
