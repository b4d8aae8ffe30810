// Finds a student's own tests of part one wherever they lie, and puts them where the kit has them.
import { posix } from "node:path";
import { codeDigest } from "../../../engine/build/is-started.js";
import { filesMeantBy, importedPath } from "../../../engine/build/resolve-import.js";
import { messageOf } from "../../../engine/message-of.js";
import { HARNESS_PATH, TESTS_PATH } from "../../../engine/own-tests/limits.js";
import type { SourceFiles } from "../../../engine/source-files.js";
import { publicTestDigests } from "../../course/parts/read-sources.js";
import type { Entry } from "./entry.js";
import { IMPORT } from "./imports.js";
import { LIMITS } from "./limits.js";
import { CODE_ENDING, earlierNames, stemsOf } from "./names.js";

const PUBLIC_TESTS = publicTestDigests();
const TEST_NAME = /\.(test|spec)\.[jt]s$/;
/** The kit runs these too, whatever their names. */
const IN_TESTS_FOLDER = /(^|\/)tests\/[^/]+(?<!\.config|\.d)\.[jt]s$/;
const IMPORTS_HARNESS = /\/base-test(\.[jt]s)?["']/;
const OF_THE_KIT = /(^|\/)(tests\/(harness|tools|extensions)\/|base-test[^/]*$)/i;
const TO_GIVEN_FILE = /(?:^|\/)(?:(?<harness>base-test(?:\.[jt]s)?)|(?<base>base\/.*|(?<=skeleton\/)base))$/;

/** By path from skeleton/. `texts` are the files that have been read already. */
export async function readTests(
  entries: readonly Entry[],
  texts: ReadonlyMap<string, string>,
  readText: (entry: Entry) => Promise<string>,
): Promise<SourceFiles | undefined> {
  const sources = entries.filter(
    ({ path }) => (CODE_ENDING.test(path) || path.endsWith(".json")) && !OF_THE_KIT.test(path),
  );
  const taken = new Map<string, { entry: Entry; text: string }>();
  const used = { files: 0, text: 0 };
  const hasRoom = (): boolean => used.files < LIMITS.testFiles && used.text <= LIMITS.testText;

  /** A file that cannot be read says so when it is loaded, and that reaches the student's report. */
  async function read(entry: Entry): Promise<string> {
    const text = await readText(entry).catch((error: unknown) => `throw ${JSON.stringify(messageOf(error))};`);
    used.files++;
    used.text += text.length;
    return text;
  }

  const isTest = ({ path }: Entry): boolean =>
    earlierNames(path).some((name) => TEST_NAME.test(name)) ||
    IN_TESTS_FOLDER.test(path) ||
    IMPORTS_HARNESS.test(texts.get(path) ?? "");
  for (const entry of sources.filter(isTest)) {
    if (!hasRoom()) break;
    const text = await read(entry);
    if (PUBLIC_TESTS.includes(codeDigest(text)) || [...taken.values()].some((it) => it.text === text)) continue;
    const name = posix.basename(entry.path).replace(/(\.[jt]s)(\.txt)?$/i, (_, ending: string) => ending.toLowerCase());
    taken.set(TESTS_PATH + (taken.has(TESTS_PATH + name) ? `${taken.size}-${name}` : name), { entry, text });
  }

  // The map grows as imports are found.
  for (const [key, { entry, text }] of taken) {
    for (const [, , specifier = ""] of [...text.matchAll(IMPORT)].slice(0, LIMITS.testFiles)) {
      const keys = filesMeantBy(importedPath(specifier, key) ?? "");
      if (TO_GIVEN_FILE.test(specifier) || keys.some((it) => taken.has(it)) || !hasRoom()) continue;
      const found = findImport(specifier, entry, sources);
      if (found === undefined) continue;
      const fitting = keys.find((it) => earlierNames(found.path).includes(posix.basename(it).toLowerCase()));
      taken.set(fitting ?? keys[0] ?? "", { entry: found, text: await read(found) });
    }
  }
  const files = [...taken].map(([key, { text }]) => [key, leadToGivenFiles(key, text)] as const);
  return files.length > 0 ? Object.fromEntries(files.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}

/** Where the import says, or else by its name alone, since an LMS flattens folders and renames files. */
function findImport(specifier: string, importer: Entry, sources: readonly Entry[]): Entry | undefined {
  const meant = filesMeantBy(posix.join(posix.dirname(importer.path), specifier));
  const [stem = ""] = stemsOf(specifier);
  return (
    meant.map((wanted) => sources.find(({ path }) => path === wanted)).find(Boolean) ??
    sources.find(({ path }) => path.toLowerCase().includes(stem) && stemsOf(path).includes(stem))
  );
}

/** A student who keeps a test elsewhere has changed its way to base-test.ts and base/ to suit. */
function leadToGivenFiles(key: string, text: string): string {
  return text.replace(IMPORT, (whole, start: string, specifier: string) => {
    const { harness, base } = TO_GIVEN_FILE.exec(specifier)?.groups ?? {};
    const target = harness ? HARNESS_PATH : base;
    if (target === undefined) return whole;
    const inKit = (path: string): string => posix.join("/kit/skeleton", path);
    return `${start}./${posix.relative(inKit(posix.dirname(key)), inKit(target))}`;
  });
}
