// What the names after `npm test --` ask for. None of this loads a test.
import { isStarted } from "../../../../../engine/build/is-started.js";
import type { Part } from "../../../../../engine/part.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { BASE_PART } from "../../../../../tests/part-one/part.js";
import { EXTENSIONS, PARTS } from "../../../../course/parts/catalog.js";
import { SETTINGS } from "../settings.js";

/** A test's name, from that name in any case or from its file's path. */
export function asTestName(word: string): string {
  const path = word.replaceAll("\\", "/").toLowerCase();
  return courseTestIn(path) ?? stemOf(path);
}

/** The parts that may hold the named tests. With no names: part one, and every started extension. */
export function partsFor(names: readonly string[], files: SourceFiles): Part[] {
  if (names.length === 0) return [BASE_PART, ...startedExtensions(files)];
  // A name that is not the course's may be the student's own, in any part.
  return PARTS.filter((part) => names.some((name) => (ownerOf(name) ?? part) === part));
}

export function isAskedFor(names: readonly string[], part: Part, test: string): boolean {
  return names.length === 0 || names.includes(part.name) || names.includes(test.toLowerCase());
}

/** The part that goes by `name`, or that has one of the course's tests by that name. */
export function ownerOf(name: string): Part | undefined {
  return PARTS.find((part) => name === part.name || Object.hasOwn(part.weights, name));
}

export function startedExtensions(files: SourceFiles): Part[] {
  const { stubDigests } = SETTINGS;
  return EXTENSIONS.filter(({ name, entry }) => stubDigests[name] && isStarted(files[entry], stubDigests[name]));
}

/** `path` has forward slashes. */
export function partOfFile(path: string): Part {
  const [, folder] = /(?:^|\/)extensions\/([^/]+)\/[^/]+$/.exec(path) ?? [];
  return EXTENSIONS.find(({ name }) => name === folder) ?? BASE_PART;
}

/** The course's test that a file is named after: tests/extensions/fat/read.test.ts holds fat-read. */
export function courseTestIn(path: string): string | undefined {
  const { name, weights } = partOfFile(path);
  return [stemOf(path), `${name}-${stemOf(path)}`].find((test) => Object.hasOwn(weights, test));
}

export function noSuchTest(name: string): string {
  const { weights } = EXTENSIONS.find((part) => name.startsWith(`${part.name}-`)) ?? BASE_PART;
  return [
    `There is no test "${plainText(name)}".`,
    `Tests: ${Object.keys(weights).join(" ")}`.replace(/(.{60,79}) (?=\S{8}|\S+ )/g, "$1\n  "),
    ...(EXTENSIONS.length > 0 ? [`Extensions: ${EXTENSIONS.map((part) => part.name).join(" ")}`] : []),
    "A test of your own goes by the `name` of a class that its file exports.",
  ].join("\n");
}

function stemOf(path: string): string {
  return path.replace(/^.*\/(?=.)|\/$|(\.test)?\.[jt]s$/g, "");
}
