import type { Argv, CommandModule } from "yargs";
import { plainText } from "../../engine/report/plain-text.js";
import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";

export const restoreCommand: CommandModule<object, { name?: string; out?: string }> = {
  command: "restore [name]",
  describe: "List the results that earlier runs gave, or put one back",
  builder: (command: Argv) =>
    command
      .positional("name", { type: "string", describe: "One from the list. Without it, nothing is changed" })
      .options({
        out: { type: "string", requiresArg: true, describe: "The results folder", defaultDescription: "spifs-results" },
      })
      .example("$0 restore", "list the earlier results")
      .example("$0 restore 2026-10-12-140322", "put back those that were replaced at that time"),

  async handler({ name, out }) {
    const [{ restore }, { listHistory }, { DEFAULT_FOLDER }, { askInTerminal, printPublished }, { restoreCall }] =
      await Promise.all([
        import("../grade/publish.js"),
        import("../outputs/record/history.js"),
        import("../outputs/record/open-results.js"),
        import("./grade-and-print.js"),
        import("./change-lines.js"),
      ]);
    const folder = out ?? DEFAULT_FOLDER;
    if (name !== undefined)
      return printPublished(await restore(folder, name, askInTerminal()), [`Restored the results of ${name}.`]);

    const history = listHistory(folder);
    const last = history.at(-1);
    if (last === undefined) throw new UserError(`${shownPath(folder)} holds no earlier results. Check --out.`);
    const lines = [
      "Earlier results, each named for when it was replaced:",
      ...history.map((entry) => `  ${entry.name}  ${entry.summary}`),
      `To put back the last: ${restoreCall(folder, last.name)}`,
    ];
    console.log(lines.map(plainText).join("\n"));
  },
};
