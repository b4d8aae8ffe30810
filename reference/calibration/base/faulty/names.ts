import { at, bugsIn, damaging, first, harmless, loop, type Edit } from "./edits.js";

const validIf = (rule: string): Edit => at("isBadName", `!(${rule})`);
const matchIf = (rule: string): Edit => at("isMatch", `((stored) => ${rule})(this.disk.entry(index).name)`);
const FIND_ANYTHING = at("skipBadName", "");

export const nameBugs = [
  ...bugsIn(["create", "rename", "copy"], {
    "a name may have 16 characters": harmless(validIf("/^[A-Za-z0-9]{1,16}$/.test(name)")),
    "a name may have only 14 characters": harmless(validIf("/^[A-Za-z0-9]{1,14}$/.test(name)")),
    "a name needs two characters": harmless(validIf("/^[A-Za-z0-9]{2,15}$/.test(name)")),
    "a name may be empty": harmless(validIf("/^[A-Za-z0-9]{0,15}$/.test(name)")),
    "a name may hold an underscore": harmless(validIf("/^\\w{1,15}$/.test(name)")),
    "a name may hold what lies between Z and a": harmless(validIf("/^[A-z0-9]{1,15}$/.test(name)")),
    "a name may hold a colon": harmless(validIf("/^[A-Za-z0-:]{1,15}$/.test(name)")),
    "a name may hold letters of any alphabet": harmless(validIf("/^[\\p{L}\\d]{1,15}$/u.test(name)")),
    "a name may not hold a zero": harmless(validIf("/^[A-Za-z1-9]{1,15}$/.test(name)")),
    "a name may not start with a digit": harmless(validIf("/^[A-Za-z][A-Za-z0-9]{0,14}$/.test(name)")),
    "a name is checked only from its start": harmless(validIf("name.length < 16 && /^[A-Za-z0-9]+/.test(name)")),
    "a name is checked line by line": harmless(validIf("/^[A-Za-z0-9]{1,15}$/m.test(name)")),
    "a name's 15th character is not checked": harmless(
      validIf("name.length < 16 && VALID_NAME.test(name.slice(0, 14))"),
    ),
    "a name is checked after it is cut to bytes": harmless(validIf('VALID_NAME.test(Buffer.from(name, "latin1"))')),
    "a name is checked in lower case": harmless(validIf("VALID_NAME.test(name.toLowerCase())")),
    "a long name is cut to fit": harmless(
      first("addFile", "name = name.slice(0, 15);"),
      first("rename", "to = to.slice(0, 15);"),
    ),
    "blanks around a new name are dropped": harmless(
      first("addFile", "name = name.trim();"),
      first("rename", "to = to.trim();"),
    ),
    "a name in the first entry is not seen as taken": damaging(at("isTaken", "this.#findFile(name)")),
    "a name is taken if it is in any case": harmless(
      at("isTaken", "this.list().toLowerCase().split(/ .*\\n/).includes(name.toLowerCase())"),
    ),
    "a name is taken if the listing holds it anywhere": harmless(at("isTaken", "this.list().includes(name)")),
    "a name that every object has is taken": harmless(at("isTaken", "$& || name in {}")),
  }),

  ...bugsIn(["create"], {
    "create lets a plus sign through": harmless(
      first("create", 'if (/^\\w\\+\\w$/.test(name)) name = name.replace("+", "");'),
    ),
  }),

  ...bugsIn(["rename", "remove", "copy", "open"], {
    "the free marker is found as a file": damaging(FIND_ANYTHING),
    "a file in the first entry is not found": harmless(at("isMissing", "!index")),
    "a look-up cuts the name to 15 characters": damaging(first("findFile", "name = name.slice(0, 15);")),
    "a look-up cuts the name at a NUL": damaging(first("findFile", 'name = name.split("\\0")[0];')),
    "a failed look-up is used as an index": harmless(at("isMissing", "false")),
  }),

  ...bugsIn(["create", "rename", "remove", "copy", "open"], {
    "a look-up ignores case": damaging(matchIf("stored.toLowerCase() === name.toLowerCase()")),
    "a look-up accepts the start of a name": damaging(matchIf("stored.startsWith(name)")),
    "a look-up accepts a name with more after it": damaging(matchIf("name.startsWith(stored)")),
    "a look-up compares only eight characters": damaging(matchIf("stored.slice(0, 8) === name.slice(0, 8)")),
    "a look-up ignores the 15th character": damaging(
      matchIf("stored.length === name.length && stored.slice(0, 14) === name.slice(0, 14)"),
    ),
    "a look-up compares numbers by value": damaging(matchIf("stored === name || Number(stored) === Number(name)")),
    "a look-up compares the bytes after the NUL": damaging(
      matchIf(
        "stored === name && this.disk.bytes.subarray(index * 24 + name.length, index * 24 + 16).every((byte) => !byte)",
      ),
    ),
    "a look-up stops at the first free entry": damaging(
      loop("findFile", "let index = 0; index < N && !this.#isFree(index); index++"),
    ),
    "a look-up skips the last entry": damaging(loop("findFile", "let index = 0; index < N - 1; index++")),
    "a look-up ends at entry 4002": damaging(loop("findFile", "let index = 0; index < Math.min(N, 4002); index++")),
  }),
];
