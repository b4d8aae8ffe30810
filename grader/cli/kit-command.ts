import type { Argv, CommandModule } from "yargs";
import { shownPath } from "../support/user-files.js";
import { configOption } from "./options.js";

export const kitCommand: CommandModule<object, { out: string; config?: string }> = {
  command: "kit",
  describe: "Write the folder that students get",
  builder: (command: Argv) =>
    command
      .options({
        out: { type: "string", requiresArg: true, demandOption: true, describe: "A new or empty folder" },
        config: configOption,
      })
      .example("$0 kit --out spifs-kit", "write the kit for the course in ./course.yaml"),

  async handler({ out, config }) {
    const [{ writeKit }, { loadCourse }] = await Promise.all([
      import("../materials/kit/write-kit.js"),
      import("../course/load-course.js"),
    ]);
    await writeKit(await loadCourse(config), out);
    console.log(`Wrote the kit to ${shownPath(out)}. Students run npm install there, then npm test.`);
  },
};
