import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { parseCourse } from "../../course/parse-course.js";
import { keepSource } from "../../outputs/record/kept-files.js";
import { graded } from "../../outputs/reports/results.fixture.js";
import { publish } from "../publish.js";

export const COURSE = `rubric:
  Style:
    points: 10
    items:
      names: { points: -2, text: Names are unclear. }
      repeats: { points: -3, text: Code is repeated. }
`;

export const CODE = `// Written by Ann Abel
export class FileSystem {
  write(fd: number): number {
    const x = 64;
    return x;
  }
}
`;

export const ANN = graded("4411", {}, { students: [{ name: "Ann Abel", email: "ann@example.edu" }] });
export const BEN = graded("4412", {}, { students: [{ name: "Ben Baker" }] });

/** A results folder for one test, with made-up results in place of a run of the tests. */
export function markedClass(submissions = [ANN, BEN], courseText = COURSE) {
  const folder = mkdtempSync(join(tmpdir(), "spifs marks "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const courseFile = join(folder, "course.yaml");
  writeFileSync(courseFile, courseText);
  mkdirSync(join(folder, "marks"));
  const read = (name) => readFileSync(join(folder, name), "utf8");
  return {
    folder,
    read,
    write: (name, data) => writeFileSync(join(folder, name), data),
    /** As a run of spifs grade ends. `code` is each id's source, where it is not CODE. */
    async grade(code = {}, more = {}) {
      const tested = submissions.map((it) =>
        it.testScore === null
          ? it
          : { ...it, sourceDigest: keepSource(folder, { "file-system.ts": code[it.id] ?? CODE }) },
      );
      const course = parseCourse(read("course.yaml"), "course.yaml");
      return (
        await publish(folder, {
          course,
          courseFile,
          tested,
          attempts: [],
          isolation: "none",
          warnings: [],
          downloadWarnings: [],
          ...more,
        })
      ).results;
    },
  };
}
