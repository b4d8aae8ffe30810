import { expect, it, onTestFinished } from "vitest";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { allCommands, perform } from "./tools/shell/all-commands.js";
import { openShell } from "./tools/shell/open-shell.js";
import { splitLine } from "./tools/shell/words.js";

const METHODS = `
  /* old(): void {
  } */
  pair(text: string, times: number = 2) {
    if (times < 0) {
    }
    return [text, times];
  }
  private secret(): void {}
  check(): void {}
  static make(): void {}
  each<T>(sizes: Map<string, T>, visit = (size: number) => size): void {}
`;

/** The shell of fat, with `METHODS` in that class, a method in part one and a class after it. */
async function shellWith(layOut = (source) => source) {
  const files = { ...referenceFiles() };
  const add = (path, head, text) => (files[path] = layOut(files[path].replace(head, `$&${text}`)));
  add("extensions/fat.ts", "extends FileSystem {", METHODS);
  files["extensions/fat.ts"] += "class Helper {\n  assist(): void {}\n}\n";
  add("file-system.ts", /class FileSystem .*\{/, "\n  size(data: Uint8Array): number { return data.length; }\n");
  const shell = await openShell(["fat"], files);
  onTestFinished(() => shell.close());
  return shell;
}

it.each([
  ["blanks", undefined],
  ["tabs and CRLF", (source) => source.replaceAll("  ", "\t").replaceAll("\n", "\r\n")],
  ["nothing", (source) => source.replace(/^ +/gm, "")],
])("the public methods that a student added are commands, in code that is indented with %s", async (_, layOut) => {
  const commands = Object.entries(allCommands(await shellWith(layOut)));
  const own = commands.flatMap(([name, { usage, summary }]) => (/^call your/.test(summary) ? `${name} ${usage}` : []));
  expect(own).toEqual(["size <data>", "pair <text> [times]", "each <sizes> [visit]"]);
});

it("their words are read by the declared types", async () => {
  const shell = await shellWith();
  const run = async (line) => (await perform(shell, splitLine(line))).join("\n");
  expect(await run("pair 12")).toBe("= [ '12', 2 ]");
  expect(await run("pair a 3")).toBe("= [ 'a', 3 ]");
  expect(await run("size [68 69 00]")).toBe("= 3");
  await expect(run("pair a b")).rejects.toThrow("b is not a number.");
});
