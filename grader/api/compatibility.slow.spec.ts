// What students stored with releases 938715a and 1508abd, frozen in reference/released/. Never edit those samples: mend the code.
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { referenceFiles } from "../course/parts/read-sources.js";
import { makeKit } from "../materials/kit/kit.fixture.js";
import { projectPath } from "../support/project-path.js";

const released = (...path) => projectPath("reference/released", ...path);

/** What each module beside an extension's base class exported. */
const RELEASED_EXPORTS = {
  "checksums/checksums-subject": "ChecksumsSubject",
  "checksums/checksums-test": "CAPACITY ChecksumsTest FIELDS",
  "checksums/trailer-layout": "CAPACITY CRC_OFFSET LENGTH_OFFSET SOUND showCrc trailerLayout",
  "directories/directories-test": "DirectoriesTest",
  "directories/inspect-tree": "inspectTree",
  "directories/prepare-tree": "prepareTree",
  "directories/tree-format": "MASTER NUMBER_OFFSET RECORDS_PER_DIRECTORY RECORD_SIZE asDirectory lastNameOf parentOf",
  "directories/tree-subject": "TreeSubject",
  "fat/check-table": "checkTable",
  "fat/fat-format": "END FREE NO_START SLOT_SIZE countFree readSlots showBlocks tableBlocks",
  "fat/fat-layout": "BALLAST fatLayout",
  "fat/fat-subject": "FatSubject",
  "fat/fat-test": "BLOCK FatTest",
  "permissions/flags-layout": "APPEND_ONLY FLAGS_OFFSET HIDDEN LETTERS LONGEST_NAME NAME_HINT READ_ONLY flagsLayout",
  "permissions/permissions-subject": "PermissionsSubject",
  "permissions/permissions-test": "APPEND_ONLY HIDDEN PermissionsTest READ_ONLY",
  "threads/disk-test": "DiskTest DiskThreads LIST reading writing",
  "threads/hints": "HINTS",
  "threads/lock-test": "LockTest",
  "threads/read-halts": "garbled readHalts",
  "threads/rules": "LOCK_CLASS LOCK_WORDS LONGEST_SPIN MOST_OVERTAKERS READERS RELEASE_AFTER THREAD_COUNT WRITERS",
  "threads/threads": "A B C D READER Threads WRITER isWriter refused task",
  "transfer/host-side": "driveQuietly inspectHost putOnHost",
  "transfer/transfer-subject": "TransferSubject",
  "transfer/transfer-test": "TransferTest",
};

/** A test that imports all of that for one extension, and fails on a name that is not there. */
function testImportingAll(extension) {
  const modules = Object.entries(RELEASED_EXPORTS).filter(([path]) => path.startsWith(`${extension}/`));
  const imports = modules.map(([path], at) => `import * as m${at} from "./${path.split("/")[1]}.js";`);
  const values = modules.flatMap(([, names], at) => names.split(" ").map((name) => `${name}: m${at}.${name}`));
  return `${imports.join("\n")}
    import { BaseTest, fail } from "../../base-test.js";
    export class Imports extends BaseTest {
      readonly name = "imports-${extension}";
      protected define(): void {
        this.case("every name is there", "smallest", () => {
          for (const [name, value] of [${values.map((value) => `{ ${value} }`)}].flatMap(Object.entries))
            if (value === undefined) fail("wrong-result", name + " is missing");
        });
      }
    }`;
}

describe("in a new kit", () => {
  let kit;
  beforeAll(async () => {
    kit = await makeKit();
    await kit.solve(referenceFiles());
    cpSync(released("images"), kit.folder, { recursive: true });
    cpSync(released("own-tests"), join(kit.folder, "tests"), { recursive: true });
  });
  afterAll(() => kit.remove());

  const FLAT = { commands: "list\nopen notes\nread 0 12", shows: ["notes 12", "twin 12", "empty 0", "hello, world"] };
  it.each([
    { format: "base", ...FLAT },
    { format: "checksums", ...FLAT },
    { format: "transfer", ...FLAT },
    { format: "threads", ...FLAT },
    { format: "journal", ...FLAT },
    {
      format: "fat",
      commands: "list\nopen notes\nread 0 1020\nread 0 10",
      shows: ["notes 1300", "abcdefghij", "= 10\n61 62"],
    },
    { format: "directories", commands: "open /docs/notes\nread 0 12", shows: ["hello, world"] },
    { format: "permissions", commands: "list\nopen notes\nread 0 12", shows: ["twin 12", "hello, world"] },
  ])("a released disk image of $format opens", async ({ format, commands, shows }) => {
    const args = format === "base" ? [] : [format];
    const { output, exitCode } = await kit.run("shell", args, { input: `load ${format}.img\n${commands}\ncheck\n` });
    for (const text of shows) expect(output).toContain(text);
    expect(exitCode, output).toBe(0);
  });

  it("students' own tests pass, on BaseTest and on each extension's base class", async () => {
    const names = ["mine", ...readdirSync(released("own-tests/extensions")).map((name) => `mine-${name}`)];
    const { output, exitCode } = await kit.run("test", names);
    for (const name of names) expect(output).toMatch(new RegExp(`✓ ${name} `));
    expect(exitCode, output).toBe(0);
  });

  it("students' own tests import each module beside an extension's base class, under vitest and in the shell", async () => {
    const extensions = readdirSync(released("own-tests/extensions"));
    for (const name of extensions)
      await kit.write({ [`tests/extensions/${name}/imports.test.ts`]: testImportingAll(name) });
    const names = extensions.map((name) => `imports-${name}`);
    const { output, exitCode } = await kit.run("test", names);
    for (const name of names) expect(output).toMatch(new RegExp(`✓ ${name} `));
    expect(exitCode, output).toBe(0);

    rmSync(join(kit.folder, "tests/extensions/fat/fat-format.ts"));
    await kit.write({ "tests/extensions/fat/check-table.ts": "// The student's own." });
    expect(await kit.run("shell", ["fat"], { input: "check" })).toMatchObject({ exitCode: 0 });
    expect(await kit.read("tests/extensions/fat/check-table.ts")).toBe("// The student's own.");
  });
});
