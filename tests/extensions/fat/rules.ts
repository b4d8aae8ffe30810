import { rulesOf, type RuleIdWith } from "../../part-one/rules.js";

// prettier-ignore
export const RULES = rulesOf([
  ["FA1", "damage", "fat-format", "`format` frees every entry and every slot, except that the table's own blocks get `END`"],
  ["FA2", "damage", "fat-format", "`create` makes an empty file with no block and a `start` of 0, and changes no other"],
  ["FA3", "damage", "fat-write", "`write` leaves its file a chain of its own with all the blocks that its size needs, and changes no other file"],
  ["FA4", "damage", "fat-copy", "`copy` makes a file with the same bytes in a chain of its own, and changes no other"],
  ["FA5", "result", "fat-remove fat-write fat-copy fat-format", "a block is marked free unless the table or a file's size needs it"],
  ["FA6", "result", "fat-format", "`freeBlocks` returns the number of free slots"],
  ["FA7", "result", "fat-space", "a call is refused with `ENOSPC` exactly when it needs more blocks or entries than are free, and never with `EFBIG`"],
]);

export type RuleId = RuleIdWith<typeof RULES>;
