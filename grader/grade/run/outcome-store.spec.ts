import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { workspace } from "../../cli/cli.fixture.js";
import { installedVersions } from "../../support/manifests.js";
import { OutcomeStore } from "./outcome-store.js";

const updated = vi.hoisted(() => ({ library: undefined }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const readFileSync = (path, ...rest) => {
    const text = fs.readFileSync(path, ...rest);
    const isUpdated = String(path).endsWith(join("node_modules", updated.library ?? "?", "package.json"));
    return isUpdated ? JSON.stringify({ ...JSON.parse(text), version: "0.0.0" }) : text;
  };
  return { ...fs, readFileSync };
});

function keyAfterUpdating(library) {
  updated.library = library;
  return new OutcomeStore("unused").keyOf({ part: "base", files: {}, settings: {} });
}

it("an outcome is not reused once a library is updated, or a library of that library's", () => {
  const keys = [undefined, "fast-check", "pure-rand", "core-js", "esbuild"].map(keyAfterUpdating);
  expect(new Set(keys).size).toBe(5);
  expect(keyAfterUpdating("prettier")).toBe(keys[0]);
});

it("the versions are those that Node would load, whether hoisted or nested, and a cycle ends", () => {
  const manifest = (version, ...names) =>
    JSON.stringify({ version, dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });
  const { folder } = workspace({
    "node_modules/spifs/package.json": manifest("1.0.0", "@a/a", "buffer", "not-installed"),
    "node_modules/@a/a/package.json": manifest("1.1.0", "buffer"),
    "node_modules/@a/a/node_modules/buffer/package.json": manifest("2.0.0", "@a/a"),
    "node_modules/buffer/package.json": manifest("3.0.0"),
    "node_modules/unrelated/package.json": manifest("4.0.0"),
  });
  expect(installedVersions(join(folder, "node_modules/spifs"))).toEqual(["@a/a@1.1.0", "buffer@2.0.0", "buffer@3.0.0"]);
});
