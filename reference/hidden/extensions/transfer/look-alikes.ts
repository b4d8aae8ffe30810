import type { Files } from "../../../../engine/judge/layout.js";
import { noise } from "../../../../tests/base-test.js";

/** Files of these names, no two of one size. */
export function filesNamed(names: readonly string[]): Files {
  return Object.fromEntries(names.map((name, index) => [name, noise(7 + 3 * index, index)]));
}

/** Host files with the names that one might give to a temporary file, on the way to `/scratch/<stem>.<ending>`. */
export function temporaryLooking(stem: string, ending: string): Files {
  const name = `${stem}.${ending}`;
  const suffixes = [".tmp", ".temp", ".part", ".partial", ".new", ".bak", "~", "_tmp", "-tmp", ".tmp0", ".0.tmp"];
  const names = [
    ...suffixes.map((suffix) => name + suffix),
    ...[`.${name}`, `.${name}.tmp`, `tmp-${name}`, `tmp_${name}`, stem, `${stem}.tmp`, `.${stem}.tmp`],
    ...["tmp", "temp", ".tmp", ".temp", ".part", "export.tmp", ".export.tmp", "temp.tmp"],
  ];
  return filesNamed(names.map((other) => `/scratch/${other}`));
}
