import { rulesOf, type RuleIdWith } from "../../part-one/rules.js";
import { CAPACITY } from "./trailer-layout.js";

// prettier-ignore
export const RULES = rulesOf([
  ["CK1", "result", "checksums-crc", "`crc32` returns the unsigned CRC-32 of just the bytes that it is given, and leaves them as they were"],
  ["CK2", "result", "checksums-scrub", "`scrub` returns the name of each damaged file once, and no other"],
  ["CK3", "damage", "checksums-scrub", "`scrub` and `rename` leave the data and the trailer of every file as they are, sound or damaged"],
  ["CK4", "damage", "checksums-store", "`create` and `write` leave their file sound"],
  ["CK5", "result", "checksums-store", `a write is refused with \`EFBIG\` exactly when it would end past byte ${CAPACITY}`],
  ["CK6", "result", "checksums-read", "a read is refused with `EIO` exactly when its file is damaged"],
  ["CK7", "damage", "checksums-copy", "the copy of a sound file is sound"],
  ["CK8", "damage", "checksums-copy", "a copy of a damaged file is refused with `EIO`"],
  ["CK9", "damage", "checksums-overwrite", "a partial write to a damaged file is refused with `EIO`"],
  ["CK10", "result", "checksums-overwrite", "a write goes ahead when its file is sound, or when it replaces the whole file"],
]);

export type RuleId = RuleIdWith<typeof RULES>;
