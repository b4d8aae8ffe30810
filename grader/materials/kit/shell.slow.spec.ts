import { afterAll, describe, expect, it } from "vitest";
import { ruleOf } from "../../../engine/part.js";
import { findingTitle, titleLines } from "../../../engine/report/format-finding.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { editedSolution, firstIn, makeKit, OVERWRITE_GROWS } from "./kit.fixture.js";

const kit = await makeKit();
afterAll(() => kit.remove());

/** Gives the shell the commands in a transcript, and expects that very transcript back. */
async function expectRun(transcript: string, exitCode: number, args: string[] = []): Promise<void> {
  const input = [...transcript.matchAll(/^spifs> (.*)/gm)].map(([, line]) => line).join("\r\n");
  expect(await kit.run("shell", args, { input })).toEqual({ output: transcript.trim(), exitCode });
}

const title = (operation: string, rule: string): string =>
  titleLines(findingTitle({ operation, rule, text: ruleOf(BASE_PART, rule)?.text ?? "" })).join("\n");

describe("npm run shell", () => {
  it("runs the ten operations, and saves and loads a disk", async () => {
    await kit.solve(editedSolution());
    await expectRun(
      `
spifs> create notes
spifs> open notes
= 0
spifs> write 0 "hi there" 3  # only the first word
= 3
spifs> write 0 [00 ff]
= 2
spifs> remove notes
remove refused with EBUSY: "notes" is open
spifs> close 0
spifs> copy notes twin
spifs> rename notes diary
spifs> save "my disk.img"
Saved 16 KiB.
spifs> format
spifs> list
spifs> load "my disk.img"
Loaded a disk of 16 KiB (15 entries).
spifs> list
diary 5
twin 5
spifs> open twin
= 0
spifs> read 0 5
= 5
68 69 20 00 ff                                  hi ..
spifs> dir
entry  name                    size       start  block
    0  diary                      5         360  0
    1  twin                       5        1384  1
2 of 15 entries in use
spifs> hexdump entry 1
      24  74 77 69 6e 00 00 00 00 00 00 00 00 00 00 00 00 twin............
      40  05 00 00 00 68 05 00 00                         ....h...
spifs> check
The disk is consistent, and holds 2 files.`,
      0,
    );
  });

  it("outlives loops, crashes and bad lines, and names everything that is inconsistent", async () => {
    const vandal =
      'for (const i of [1, 2]) Object.assign(this.disk.entry(i), { name: "a", size: 999 * i, start: 360 }); throw "no";';
    await kit.solve(
      editedSolution(firstIn("rename", 'this.format(); console.log("in", from); for (;;);'), firstIn("remove", vandal)),
    );
    await expectRun(
      `
spifs> create a
spifs> rename a b
| in a
${title("rename", "G6")}
  rename was still running after 1 s, and was stopped
  hint: is there a loop whose condition never changes?
The disk is as it was before that call, and no descriptor is open.
spifs> list
a 0
spifs> remove a
${title("remove", "X2")}
  remove threw no, which is not an Error, and entries 0 and 1 are both named "a"
The disk is now inconsistent. Type check to see how.
spifs> check
entry 1:
  entries 0 and 1 are both named "a"
  "a" and "a" share the block at 360
entry 2:
  entries 0 and 2 are both named "a"
  the size of "a" is 1998, but a block holds 1024 bytes
  "a" and "a" share the block at 360
2 of 15 entries break the format.
spifs> constructor
There is no command "constructor". Type help to see them all.
spifs> close
Usage: close <fd>
spifs> close one
one is not a number.
spifs> hexdump block 15
The block must be a whole number from 0 to 14.
spifs> save skeleton/file-system.ts
An image's name must end in .img.
spifs> new 1GiB
The shell takes disks of 1,048 bytes to 8 MiB, but this one has 1 GiB.`,
      1,
    );
  });

  it("names each rule that a call breaks, in the tests' words, and goes on", async () => {
    await kit.solve(
      editedSolution(OVERWRITE_GROWS, firstIn("close", "if (fd < 0) return;"), [
        "  format(): void {",
        "  constructor(disk: any) { super(disk); this.format(); }\n  format(): void {",
      ]),
    );
    await expectRun(
      `
spifs> create a
spifs> open a
= 0
spifs> write 0 hello world
world is not a count. Put text with blanks in "quotes".
spifs> write 0 hello
= 5
spifs> open a
= 1
spifs> write 1 J
= 1
${title("write", "W4")}
  expected the size of "a" to stay 5, but it is 6
  hint: does a write make the file longer by its whole count?
spifs> close -1
${title("close", "D1")}
  expected close to refuse with EBADF, but it went ahead
spifs> reload
Built your code again. The disk is the same, and no descriptor is open.
spifs> list
${title("constructor", "G4")}
  expected the constructor to leave the disk alone, but "a" is gone`,
      1,
    );
  });

  /** Each extension's own calls, and a line that they must lead to. */
  const SESSIONS: Record<string, [commands: string, shown: RegExp]> = {
    fat: [`create a; open a; write 0 ${"x".repeat(1100)}; copy a b; freeBlocks`, /^b +1100 +2 +\d+ → \d+$/m],
    directories: [
      "mkdir /a; create /a/b; open /a/b; rename /a /c; write 0 hi; list /c; rmdir /c",
      /^\/c\/b +f\d+ .* 2$/m,
    ],
    permissions: ["create a; setFlags a hidden,read-only; getFlags a; listAll; remove a", /^a +3 +hidden, read-only$/m],
    checksums: ["create a; open a; write 0 123456789; crc32 a; scrub", /^a +9 +9 +0xcbf43926 +0xcbf43926$/m],
    journal: ["create a; rename a b; list; cutPower 1 0; list; recover", /^a 0$/m],
    transfer: [
      "put /scratch/a hi; importFile /scratch/a a; exportFile a /scratch/b; usage",
      /^\/scratch\/b +2 +\[68 69\]$/m,
    ],
  };

  it.each(EXTENSIONS)("finds no fault with the model answer of $name, and shows its panels", async ({ name, view }) => {
    await kit.solve(referenceFiles());
    const [commands, shown] = SESSIONS[name] ?? ["", /./];
    const input = ["check", "format", ...commands.split("; "), "check", ...Object.keys(view?.panels ?? {})].join("\n");
    const { output, exitCode } = await kit.run("shell", [name], { input });
    expect(output.match(/The disk is consistent/g)).toHaveLength(2);
    expect(output).toMatch(shown);
    expect(exitCode, output).toBe(0);
  });

  it("refuses a power cut that does not exist, and says why", async () => {
    await kit.solve(referenceFiles());
    const input = "format\ncutPower 1 0\ncreate a\ncutPower 9 1\ncutPower 1 99\nlist\nrecover\ncutPower 1 0";
    const { output } = await kit.run("shell", ["journal"], { input });
    expect(output).toMatch(/never cut[^]*create made only 6 writes[^]*has only 4 bytes[^]*^a 0$[^]*no write to cut/m);
  });

  it("judges an extension's method, however its source is laid out", async () => {
    const source = referenceFiles()["extensions/directories.ts"] ?? "";
    await kit.solve({ "extensions/directories.ts": source.replace(/^ {2}mkdir\(.*\{$/m, "\t$& return;") });
    const { output, exitCode } = await kit.run("shell", ["directories"], { input: "mkdir /a" });
    expect(output).toMatch(/^✗ mkdir breaks rule \w+: /m);
    expect(exitCode).toBe(1);
  });

  it("flips a bit, which check and the student's scrub both find", async () => {
    await expectRun(
      `
spifs> create a
spifs> flip a length 1
Byte 1016, in the length of "a", went from 00 to 02.
spifs> check
"a" is damaged: trailer {length 2, CRC 0x00000000}, data {length 0, CRC 0x00000000}
The disk is damaged, and holds 1 file.
spifs> scrub
= [ 'a' ]
spifs> flip a 1024
The byte must be length, crc, or a whole number from 0 to 1023.`,
      1,
      ["checksums"],
    );
  });
});
