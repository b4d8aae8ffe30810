// What students stored with release 938715a, frozen in reference/released/. Never edit those samples: mend the code.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { referenceFiles } from "../course/parts/read-sources.js";
import { makeKit } from "../materials/kit/kit.fixture.js";
import { projectPath } from "../support/project-path.js";

const released = (...path) => projectPath("reference/released", ...path);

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
});
