import { readFileSync } from "node:fs";
import { format } from "node:util";
import { expect, it } from "vitest";
import { DirectoryEntry } from "../../../skeleton/base/index.js";
import { projectPath } from "../../support/project-path.js";
import { isUnchangedBase } from "./given-files.js";

it("gives students an entry that console.log can show", () => {
  const entry = Object.assign(new DirectoryEntry(new Uint8Array(24), 0), { name: "notes", size: 5, start: 360 });
  expect(format(entry)).toBe("{ name: 'notes', size: 5, start: 360 }");
});

it("does not take the entry of 1508abd's kit, which could not be shown, for a change to base/", () => {
  const released = readFileSync(projectPath("reference/released/kit/directory-entry-1508abd.ts.txt"), "utf8");
  expect(isUnchangedBase("skeleton/base/directory-entry.ts", released)).toBe(true);
  expect(isUnchangedBase("skeleton/base/directory-entry.ts", released.replace("= 24", "= 32"))).toBe(false);
});
