import { codeDigest } from "../../../../../engine/build/is-started.js";
import { HARNESS_PATH, TESTS_PATH } from "../../../../../engine/own-tests/limits.js";
import { readSourceFiles, type SourceFiles } from "../../../../../engine/source-files.js";
import { SETTINGS, TESTS_FOLDER } from "../settings.js";

/** What the student has added to tests/ for part one, by path from skeleton/. There is none unless it earns marks. */
export function ownTestFiles(): SourceFiles {
  const { publicTestDigests } = SETTINGS;
  if (publicTestDigests === undefined) return {};
  const files = Object.entries(readSourceFiles(TESTS_FOLDER))
    .filter(([path]) => !path.startsWith("extensions/") && TESTS_PATH + path !== HARNESS_PATH)
    .map(([path, text]) => ({ path, text, isOwn: !publicTestDigests.includes(codeDigest(text)) }));
  const isImported = (path: string): boolean =>
    files.some(({ text, isOwn }) => isOwn && text.includes(`/${path.replace(/\.ts$/, "")}`));
  const kept = files.filter(({ path, isOwn }) => isOwn || isImported(path));
  return Object.fromEntries(kept.map(({ path, text }) => [TESTS_PATH + path, text]));
}
