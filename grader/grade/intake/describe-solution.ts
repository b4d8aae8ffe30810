import { posix } from "node:path";
import { EXTENSIONS, PARTS } from "../../course/parts/catalog.js";
import { isStub, startedExtensions } from "../../course/parts/started-extensions.js";
import { listSome } from "../../support/lists.js";
import { exportsFileSystem, looksLikeExtension } from "./contents.js";
import type { Gathered, Taken } from "./gather-files.js";
import { changedBase, isUnchangedBase } from "./given-files.js";
import { isReceipt } from "./lms/blackboard.js";
import { ARCHIVE_ENDING, isExtensionName, isMainName, MAIN } from "./names.js";
import { cannotRead, review, type Picked } from "./picked.js";
import { realName, type Unpacked } from "./unpacked.js";

type File = [path: string, text: string];

/** Says what was decided on the way to a solution, and what is in doubt. `attempts` are given newest first. */
export function describeSolution({ taken, missing }: Gathered, attempts: readonly Unpacked[]): Picked {
  const [latest] = attempts as [Unpacked];
  const name = (path: string): string => realName(latest, path);
  const files = Object.fromEntries(taken.map(({ key, text }) => [key, text]));
  const own = taken.filter(({ layer }) => layer.unpacked === latest);
  const unused = [...latest.texts].filter(([path]) => !own.some((it) => it.path === path));
  const hasExtension = startedExtensions(files).length > 0;

  // What is missing may be in an archive that would not open.
  const closed = [...latest.faults].find(([path]) => ARCHIVE_ENDING.test(path));
  const borrowed = taken.filter((it) => !own.includes(it));
  if (closed && (missing.length > 0 || borrowed.length > 0 || !hasExtension))
    return cannotRead(name(closed[0]), closed[1]);

  const isBlank = isStub(files[MAIN], MAIN);
  const suspects = isBlank ? mayHoldWork(latest) : [];
  if (suspects.length > 0) {
    return review(
      `Its ${MAIN} is the untouched stub, but the work may be in ${listSome(suspects)}. ` +
        `Save the work as ${MAIN}, or set the score to 0 if there is none.`,
    );
  }

  const graded = new Set(taken.map(({ layer, path }) => layer.unpacked.texts.get(path)?.trim()));
  const spare = unused.filter(([, text]) => !graded.has(text.trim()));
  const changed = changedBase(own[0]?.layer.main ?? MAIN, unused);
  return {
    status: "ready",
    files,
    notes: [
      ...taken.flatMap((it) => notesOn(it, attempts)).sort(),
      ...(isBlank
        ? [`Its ${MAIN} is the untouched stub.`]
        : spare.flatMap(([path, text]) => setAside(name, path, text))),
      ...[...latest.faults].map(([path, why]) => `Left out ${name(path)}: ${why}.`),
      ...(latest.cut
        ? ["It holds too many files to read them all. Only files that nothing imports were left out."]
        : []),
    ],
    notices: [
      ...(borrowed.length > 0
        ? [`This attempt lacks ${listSome(borrowed.map(({ key }) => key))}, so an earlier attempt's copy was graded.`]
        : []),
      ...(changed.length > 0
        ? [
            `base/ was changed (${listSome(changed.map((path) => posix.basename(path)))}), and the change was not used. ` +
              "Grading uses the course's copy of base/, so code that relies on the change fails.",
          ]
        : []),
    ],
    borrowed: borrowed.map(({ key }) => key),
    missing,
    mayHoldExtension: hasExtension ? [] : attempts.flatMap(mayHoldExtension),
    changedBase: changed.map(name),
  };
}

function notesOn({ key, layer, path, text }: Taken, attempts: readonly Unpacked[]): string[] {
  const name = realName(layer.unpacked, path);
  const age = attempts.indexOf(layer.unpacked);
  const isMoved = posix.join(posix.dirname(layer.main), key) !== path;
  return [
    ...(age > 0 ? [`Took ${key} from attempt ${attempts.length - age}, where it is ${name}.`] : []),
    ...(age === 0 && isMoved ? [`Read ${name} as ${key}.`] : []),
    ...(text === layer.unpacked.texts.get(path) ? [] : [`Changed the imports of ${name} to suit its place as ${key}.`]),
  ];
}

function setAside(name: (path: string) => string, path: string, text: string): string[] {
  if (isStub(text, MAIN)) return isMainName(path) ? [`Set aside ${name(path)}, an untouched stub.`] : [];
  return exportsFileSystem(text) ? [`Set aside ${name(path)}, which also exports a FileSystem.`] : [];
}

/** Everything that did not come with the kit. */
function mayHoldWork(unpacked: Unpacked): string[] {
  const isOwn = ([path, text]: File): boolean =>
    !isUnchangedBase(path, text) && !path.endsWith(".json") && !PARTS.some(({ entry }) => isStub(text, entry));
  const paths = [...[...unpacked.texts].filter(isOwn).map(([path]) => path), ...unpacked.others];
  return paths.map((path) => realName(unpacked, path)).filter((name) => !isReceipt(name));
}

function mayHoldExtension(unpacked: Unpacked): string[] {
  const isSuspect = ([, text]: File): boolean =>
    looksLikeExtension(text) && !EXTENSIONS.some(({ entry }) => isStub(text, entry));
  return [
    ...[...unpacked.texts].filter(isSuspect).map(([path]) => path),
    ...[...unpacked.faults.keys(), ...unpacked.others].filter(isExtensionName),
  ].map((path) => realName(unpacked, path));
}
