import { join } from "node:path";
import { workspace } from "../../cli/cli.fixture.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { zipFiles } from "../../support/zip.js";
import { readSubmissions } from "./intake.js";

export { readSubmissions };

export const WORK = "export class FileSystem { a = 1; }\n";
export const OTHER = WORK.replace("1", "2");
export const STUB = stubFiles()["file-system.ts"];
export const READY = { status: "ready", files: { "file-system.ts": WORK } };

export const zip = (files) => zipFiles(Object.entries(files).map(([path, data]) => ({ path, data })));

/** Writes `files` into a new folder, and reads the `paths` in it. */
export function intakeOf(files, ...paths) {
  const { folder } = workspace(files);
  return readSubmissions(paths.map((path) => join(folder, path)));
}

export const read = async (files, ...paths) => (await intakeOf(files, ...paths)).submissions;

/** What is made of one student's `files`, when they are handed in among classmates. */
export async function readStudent(files) {
  const inClass = Object.fromEntries(Object.entries(files).map(([path, data]) => [`class/ann/${path}`, data]));
  const [ann, zoe] = await read({ ...inClass, "class/zoe/file-system.ts": WORK }, "class");
  if (zoe.status !== "ready") throw new Error("the classmate was harmed");
  return ann;
}
