// An extension's worked example is a session of the kit's shell, in the `spifs` listings of its page. This runs their
// commands on the model answer. `npx vitest run grader/materials/handout/sessions --update` writes in what they print.
import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { projectPath } from "../../support/project-path.js";
import { perform } from "../kit/tools/shell/all-commands.js";
import { openShell } from "../kit/tools/shell/open-shell.js";
import { splitLine } from "../kit/tools/shell/words.js";

const LISTING = /(?<=^```spifs\n)([^]*?)(?=^```$)/m;
const COMMAND = /(?<=^spifs> ).*/gm;
/** The words after a refusal's code are the model answer's own. */
const MESSAGE = /(?<=refused with E[A-Z]+):.*/;

it.each(EXTENSIONS.map(({ name }) => name))("the worked example of %s is what a real run prints", async (name) => {
  const shell = await openShell([name], referenceFiles());
  onTestFinished(() => shell.close());
  const run = async (listing) => {
    const lines = [];
    for (const command of listing.match(COMMAND))
      lines.push(`spifs> ${command}`, ...(await perform(shell, splitLine(command))));
    return lines.map((line) => `${line.replace(MESSAGE, "").trimEnd()}\n`).join("");
  };

  const path = projectPath("docs/extensions", `${name}.md`);
  let page = "";
  for (const [index, piece] of readFileSync(path, "utf8").split(LISTING).entries())
    page += index % 2 === 0 ? piece : await run(piece);

  expect(page).toContain("spifs> ");
  expect(shell.hasFailed, page).toBe(false);
  await expect(page, "run npx vitest run grader/materials/handout/sessions --update").toMatchFileSnapshot(path);
});
