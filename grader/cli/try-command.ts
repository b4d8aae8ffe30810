import type { Argv, CommandModule } from "yargs";
import { configOption } from "./options.js";
import type { TryOptions } from "./try-hand-in.js";

export const tryCommand: CommandModule<object, TryOptions> = {
  command: "try [hand-in]",
  describe: "Show one hand-in's bugs, and change nothing",
  builder: (command: Argv) =>
    command
      .positional("hand-in", {
        type: "string",
        describe: "A file, folder or archive, or a student of the class",
        defaultDescription: "the model answer",
      })
      .options({
        view: { type: "boolean", describe: "Step through the first finding in a browser" },
        shell: { type: "boolean", describe: "Call its operations at a prompt" },
        case: {
          type: "string",
          requiresArg: true,
          implies: "view",
          describe: 'A public case to view, such as "write 3"',
        },
        part: { type: "string", requiresArg: true, describe: "The extension for --view and --shell" },
        hidden: { type: "boolean", describe: "Show the values of hidden cases too" },
        out: { type: "string", requiresArg: true, describe: "Where the class is", defaultDescription: "spifs-results" },
        config: configOption,
      })
      .check(({ handIn, view, shell }) =>
        handIn !== undefined || view || shell
          ? true
          : "Give a path or a student to try, or --view or --shell alone to demonstrate the model answer.",
      )
      .example("$0 try their.zip --view", "office hours: the findings, and the first one step by step")
      .example('$0 try "Ann Abel" --shell', "the code that was graded, at a prompt")
      .example("$0 try --shell --part fat", "a lecture: the model answer, with none of its source"),

  async handler(options) {
    await (await import("./try-hand-in.js")).tryHandIn(options);
    // Spare sandboxes would keep the process alive.
    process.stdout.write("", () => process.exit());
  },
};
