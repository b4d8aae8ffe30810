import { rulesOf, type RuleIdWith } from "../../part-one/rules.js";

const testsOf = (names: string): string => names.replaceAll(/\w+/g, "directories-$&");
const EVERY = testsOf("make list open remove copy move");

// prettier-ignore
export const RULES = rulesOf([
  ["DI1", "result", EVERY, "a path is refused with `EINVAL`, before any of it is followed, exactly when it is malformed"],
  ["DI2", "result", EVERY, "a path leads name by name to just what it names, and is refused with `ENOENT` exactly when a name is missing"],
  ["DI3", "result", EVERY, "a file in place of a directory is refused with `ENOTDIR`, and a directory in place of a file with `EISDIR`"],
  ["DI4", "result", testsOf("make copy move"), "a call is refused with `ENOSPC` exactly when it needs an inode or a record and none is free"],
  ["DI5", "damage", testsOf("make"), "`format` leaves an empty master directory and nothing else"],
  ["DI6", "damage", testsOf("make"), "`mkdir` and `create` make one empty inode with a number of its own and one record, and change nothing else"],
  ["DI7", "result", testsOf("list"), "`list` has a line for each name directly in the directory: a file's with its size, and a directory's with `/` and its number of names"],
  ["DI8", "result", testsOf("remove"), "`remove` and `rmdir` free both the record and the inode"],
  ["DI9", "damage", testsOf("remove"), "`remove` and `rmdir` leave the rest of the tree whole, and a directory that holds anything stays"],
  ["DI10", "result", testsOf("remove"), "`rmdir` refuses with `ENOTEMPTY` exactly when the directory holds a name"],
  ["DI11", "damage", testsOf("copy"), "`copy` makes a file with the same bytes and an inode of its own, and changes nothing else"],
  ["DI12", "damage", testsOf("move"), "`rename` moves a file, or a directory with all that it holds, to the new path, and changes nothing else"],
  ["DI13", "damage", testsOf("move"), "a move of the master directory, or of anything to a path inside itself, is refused with `EINVAL`"],
  ["DI14", "result", testsOf("move"), "a move to a well-formed path outside the old one is not refused with `EINVAL`"],
]);

export type RuleId = RuleIdWith<typeof RULES>;
