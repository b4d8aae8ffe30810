import type { SourceFiles } from "../../../engine/source-files.js";

/** The source to grade, or why a person has to look. */
export type Picked =
  { status: "ready"; files: SourceFiles; notes: string[] } | { status: "needs-review"; reason: string };

export function review(reason: string): Picked {
  return { status: "needs-review", reason };
}

export function cannotRead(path: string, why: string): Picked {
  return review(`${path} cannot be read: ${why}. Replace it with the plain source files, or a zip of them.`);
}
