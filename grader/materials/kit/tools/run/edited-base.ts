import { join } from "node:path";
import { readSourceFiles } from "../../../../../engine/source-files.js";
import { SETTINGS, SKELETON_FOLDER } from "../settings.js";

/** Lines that warn of a change to skeleton/base/, or none. */
export function editedBaseNote(): string[] {
  const own = readSourceFiles(join(SKELETON_FOLDER, "base"));
  const edited = Object.keys(SETTINGS.base).find((name) => own[name] !== SETTINGS.base[name]);
  if (edited === undefined) return [];
  return [
    `You have changed skeleton/base/${edited}, which has no effect:`,
    "tests and grading use the course's copy. Keep your code outside base/.",
  ];
}
