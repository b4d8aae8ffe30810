import type { Argv, CommandModule } from "yargs";

export const similarCommand: CommandModule<object, { dir?: string; earlier?: string[] }> = {
  command: "similar [dir]",
  describe: "List the pairs of hand-ins that share enough code to be worth a look",
  builder: (command: Argv) =>
    command
      .positional("dir", { type: "string", describe: "A folder that grade wrote", defaultDescription: "spifs-results" })
      .options({
        earlier: {
          type: "string",
          array: true,
          requiresArg: true,
          describe: "Earlier terms to compare with: results folders, downloads or single solutions",
        },
      })
      .example("$0 similar", "compare the class in ./spifs-results")
      .example("$0 similar fall --earlier spring 2025.zip", "and with two earlier terms"),

  async handler({ dir, earlier = [] }) {
    const [{ openResults }, { readEarlierTerms }, { writeSimilarity }] = await Promise.all([
      import("../outputs/record/open-results.js"),
      import("../grade/earlier-terms.js"),
      import("../outputs/similarity/write-similarity.js"),
    ]);
    const graded = openResults(dir);
    const lines = await writeSimilarity(graded, await readEarlierTerms(earlier, graded.folder));
    console.log(lines.join("\n"));
  },
};
