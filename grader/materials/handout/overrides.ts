import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { type Template, TemplateError } from "../../../handouts/fill-template.js";
import { type Overrides, SECTIONS, TEMPLATE_ENDING } from "../../../handouts/write-documents.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { closest } from "../../course/suggest.js";
import { decodeText } from "../../support/decode-text.js";
import { readUserFile, shownPath } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";

const SETTING = "--templates or handoutTemplates";
const FILE_NAMES = [...SECTIONS, ...EXTENSIONS.map(({ name }) => `extensions/${name}`)].map(
  (name) => name + TEMPLATE_ENDING,
);

/** The instructor's own templates. One with a wrong name is refused, since it would otherwise be left out unnoticed. */
export async function readOverrides(folder: string | undefined): Promise<Overrides> {
  if (folder === undefined) return {};
  const paths = await readdir(folder, { recursive: true }).catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === "ENOENT" ? "does not exist" : `cannot be read as a folder (${code})`;
    throw new UserError(`The templates folder ${shownPath(folder)} ${cause}. Check the path given to ${SETTING}.`);
  });
  const files = paths
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.(hbs|md)(\.txt)?$/i.test(path) && !/(^|\/)\.|^readme\.md$/i.test(path));
  const overrides: Record<string, Template> = {};
  for (const file of files) overrides[file.slice(0, -TEMPLATE_ENDING.length)] = await readTemplate(folder, file);
  return overrides;
}

async function readTemplate(folder: string, file: string): Promise<Template> {
  const path = shownPath(join(folder, file));
  if (!FILE_NAMES.includes(file)) {
    const meant = closest(file, FILE_NAMES) ?? FILE_NAMES.find((name) => name.includes(`/${file}`));
    const fix = meant ? `Did you mean ${meant}?` : `The sections are ${FILE_NAMES.join(", ")}.`;
    throw new UserError(`${path} is not the name of a section. ${fix}`);
  }
  const { text, encoding } = decodeText(await readUserFile(path, { what: "template", flag: SETTING, maxMiB: 1 }));
  if (!/^utf/i.test(encoding)) throw new UserError(`${path}: The text is not Unicode. Save the file as UTF-8.`);
  return { path, text };
}

/** Runs `render`. A mistake in a template is the instructor's to mend, and no failure of ours. */
export function blameTemplates<Result>(render: () => Result): Result {
  try {
    return render();
  } catch (error) {
    throw error instanceof TemplateError ? new UserError(error.message) : error;
  }
}
