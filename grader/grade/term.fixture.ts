// A class whose files say what they score, for specs about everything around the tests. Mock saved-judge.js with it.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { workspace } from "../cli/cli.fixture.js";
import { PARTS } from "../course/parts/catalog.js";

/** A solution that passes `tenths` of the cases. */
export const main = (tenths, top = "") => `${top}export class FileSystem { passes = ${tenths}; }\n`;
export const fat = (tenths) => `export class FatFileSystem extends FileSystem { passes = ${tenths}; }\n`;
export const NEEDS_BITS = 'import "./bits.js";\n';

export class SavedJudge {
  isolations = new Set(["none"]);
  counts = { judged: 0, reused: 0 };
  advice = [];
  async close() {}
  async judge({ part, files, settings }) {
    if (part === "own-tests") return { part, tests: [], ownTests: ownTestsOf(files) };
    const { entry, weights } = PARTS.find(({ name }) => name === part);
    const isUnbuilt = files[entry].includes(NEEDS_BITS) && !("bits.ts" in files);
    // Another seed stands for other tests, which find one fault more.
    const passes = Number(/passes = (\d+)/.exec(files[entry])?.[1] ?? 0) - (settings.seed === 1 ? 1 : 0);
    const sizes = [{ size: 16384, passed: isUnbuilt ? 0 : passes, total: 10 }];
    const tests = Object.keys(weights).map((name) => ({ name, sizes, failures: [] }));
    return { part, tests, buildError: isUnbuilt ? "no such file" : undefined };
  }
}

/** A test that catches `count` of 8 bugs. */
export const catching = (count) => `import "./base-test.js"; const catches = ${count};\n`;

function ownTestsOf(files) {
  const count = Number(/catches = (\d+)/.exec(Object.values(files).join())?.[1] ?? 0);
  const bugs = Array.from({ length: 8 }, (_, at) => ({
    text: `secret ${at}`,
    nudge: `nudge ${at}`,
    caughtBy: at < count ? "mine: <b>case</b>" : undefined,
  }));
  return { validCases: Math.sign(count), dropped: [], bugs };
}

export const LATE_POLICY = "due: 2026-10-09 23:59\ntimeZone: UTC\nlate:\n  percentPerDay: 10\n  daysIfTimeUnknown: 2\n";
export const REQUIRED = "partTwo: { mode: required }\n";

const each = (files, nameOf) =>
  Object.fromEntries(Object.entries(files).map(([name, text], at) => [nameOf(name, at), text]));

/** How each system names Ann's `files`, handed in on a `day` of October. The 9th is the last that is on time. */
export const SYSTEMS = {
  canvas: (day, files) => each(files, (name, at) => `abelann${day > 9 ? "_LATE" : ""}_4411_${100 * day + at}_${name}`),
  blackboard: (day, files) =>
    each(files, (name) => `Lab_aabel_attempt_2026-10-${String(day).padStart(2, "0")}-18-00-00_${name}`),
  brightspace: (day, files) => each(files, (name) => `101-7 - Ann Abel - Oct ${day}, 2026 600 PM/${name}`),
  gradescope: (day, files) => ({
    ...each(files, (name) => `submission_${day}/${name}`),
    "submission_metadata.yml":
      `submission_${day}:\n  :submitters: [{ ":name": Ann Abel, ":email": ann@example.edu }]\n` +
      `  :created_at: 2026-10-${String(day).padStart(2, "0")} 18:00:00.000000000 Z\n`,
  }),
  moodle: (_, files) => each(files, (name) => `Ann Abel_12_assignsubmission_file/${name}`),
  folder: (_, files) => each(files, (name) => `ann/${name}`),
};

/** A course's folder. `downloads` holds each download's files by its name. */
export function term(course, downloads = {}) {
  const space = workspace({ "course.yaml": course });
  const at = (name) => join(space.folder, name);
  const put = (name, files) => Object.entries(files).forEach(([path, text]) => space.write(`${name}/${path}`, text));
  for (const [name, files] of Object.entries(downloads)) put(name, files);
  const out = at("spifs-results");
  const run = async (paths, options = {}) => {
    const { grade } = await import("./grade.js");
    const graded = await grade(paths.map(at), { out, config: at("course.yaml"), ...options });
    const { submissions, warnings } = graded.results;
    const scores = Object.fromEntries(submissions.map(({ id, score }) => [id, score]));
    return { ...graded, submissions, scores, said: [...warnings, ...graded.remarks].join("\n") };
  };
  return { ...space, at, put, out, grade: run, add: (paths, options) => run(paths, { add: true, ...options }) };
}

/** Every file that a reader of the folder sees, and the record. */
export function outputsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => relative(folder, join(parentPath, name)));
  const shown = paths.filter((path) => !/^\.saved|^\.?record.(sources|files)/.test(path));
  return Object.fromEntries(shown.map((path) => [path, readFileSync(join(folder, path), "latin1")]));
}
