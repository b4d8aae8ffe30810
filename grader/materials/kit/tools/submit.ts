// `npm run submit`: a zip of just the student's work.
import { join, posix } from "node:path";
import { TextReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { wantsColour } from "../../../../engine/report/paint.js";
import { plainText } from "../../../../engine/report/plain-text.js";
import { readSourceFiles, type SourceFiles } from "../../../../engine/source-files.js";
import { BASE_PART } from "../../../../tests/part-one/part.js";
import { EXTENSIONS } from "../../../course/parts/catalog.js";
import { ownTestFiles } from "./bugs/own-test-files.js";
import { openCode } from "./code/open-code.js";
import { isStudentsMistake, KitError, runCommand } from "./kit-error.js";
import { accountLines, editedBaseNote, ownTestsNote } from "./run/render-run.js";
import { runCases } from "./run/run-cases.js";
import { selectCases } from "./run/select-cases.js";
import { sumUp } from "./run/sum-up.js";
import { whatToMend } from "./run/what-to-mend.js";
import { startedExtensions } from "./run/test-names.js";
import { KIT_FOLDER, SETTINGS, SKELETON_FOLDER } from "./settings.js";
import { writeOutput } from "./write-output.js";

const ZIP = "submission.zip";
const HELP = `npm run submit   checks that your work builds, and writes it to ${ZIP}`;

await runCommand(HELP, async (args) => {
  if (args.length > 0) throw new KitError(`Nothing may follow this command.\n${HELP}`);
  const work = await checkedWork(readSourceFiles(SKELETON_FOLDER)).catch((error: unknown) => {
    throw isStudentsMistake(error)
      ? new KitError(`${error.message}\n\nNo new ${ZIP} was written. Fix that first.`)
      : error;
  });
  const tests = ownTestFiles();
  const files = Object.entries({ ...work, ...tests }).map(([path, text]) => ({
    path: posix.join("skeleton", path),
    text,
  }));
  await writeZip(files);
  console.log([`Wrote ${ZIP}, with:`, ...files.map(({ path }) => `  ${plainText(path)}`), ""].join("\n"));
  console.log([...editedBaseNote(), ...(await scoreLines(work)), ...ownTestLines(tests)].join("\n"));
  console.log(`Nothing has been sent. Hand in ${ZIP} as your course asks.`);
});

/** Leaves out the stubs of extensions that were never started. What remains must build and load by itself. */
async function checkedWork(files: SourceFiles): Promise<SourceFiles> {
  const started = startedExtensions(files);
  const untouched = EXTENSIONS.filter((part) => !started.includes(part)).map(({ entry }) => entry);
  const work = Object.fromEntries(Object.entries(files).filter(([path]) => !untouched.includes(path)));
  for (const part of [BASE_PART, ...started]) await (await openCode(part, work)).close();
  return work;
}

async function writeZip(files: { path: string; text: string }[]): Promise<void> {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const { path, text } of files) await zip.add(path, new TextReader(text));
  writeOutput(join(KIT_FOLDER, ZIP), await zip.close());
}

function ownTestLines(tests: SourceFiles): string[] {
  if (SETTINGS.ownTests === undefined) return [];
  return [
    ...ownTestsNote(),
    ...(Object.keys(tests).length === 0
      ? ["Warning: the zip holds no test of your own, so it earns none of them."]
      : []),
    ...(EXTENSIONS.length > 0 ? ["Tests under tests/extensions/ earn nothing, and are left out of the zip."] : []),
  ];
}

/** A slip in a test of the student's own must not keep them from handing in. */
async function scoreLines(work: SourceFiles): Promise<string[]> {
  try {
    const cases = (await selectCases([], work)).filter(({ isOwn }) => !isOwn);
    const summary = sumUp(await runCases(cases, work));
    const { findings, tests, scoreLine = "There is no score" } = summary;
    const colour = wantsColour(process.stdout);
    const failing = tests.filter(({ failures }) => failures.length > 0).map(({ name }) => name);
    return [
      ...whatToMend(findings, tests, colour),
      ...accountLines(summary, colour),
      `${scoreLine}.`,
      ...(failing.length > 0 ? [`Not passed yet: ${failing.join(", ")}.`] : []),
      "Grading runs more cases than these, so its score may differ.",
    ];
  } catch (error) {
    if (!isStudentsMistake(error)) throw error;
    return ["The zip is complete, but its score cannot be worked out.", error.message];
  }
}
