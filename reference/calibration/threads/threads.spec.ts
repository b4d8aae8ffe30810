import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { buildProgram } from "../../../engine/build/build-program.js";
import { CaseFailure } from "../../../engine/judge/case-failure.js";
import { Session } from "../../../engine/judge/session.js";
import { inThread } from "../../../engine/sandbox/thread.js";
import { UsageError } from "../../../engine/view.js";
import { LOCK_WORDS as MODEL_WORDS } from "../../solution/extensions/threads.js";
import { LOCK_WORDS as STUB_WORDS } from "../../../skeleton/extensions/threads.js";
import { ThreadsOperationsTest } from "../../../tests/extensions/threads/operations.test.js";
import { part } from "../../../tests/extensions/threads/part.js";
import { readHalts } from "../../../tests/extensions/threads/read-halts.js";
import * as rules from "../../../tests/extensions/threads/rules.js";
import { referenceFiles } from "../../../grader/course/parts/read-sources.js";
import { projectPath } from "../../../grader/support/project-path.js";
import { loadLibrary } from "../../../grader/calibrate/library.js";

const REFERENCE = referenceFiles()[part.entry];
const { correct } = await loadLibrary({ name: "base", entry: "file-system.ts" });
const CLOSURES = correct.find(({ name }) => name === "correct/closures.ts").source;
const page = readFileSync(projectPath("docs/extensions/threads.md"), "utf8").replaceAll(/\s+/g, " ");

async function sessionOf(source, partOne = referenceFiles()["file-system.ts"]) {
  const host = await inThread(await buildProgram(part, { "file-system.ts": partOne, [part.entry]: source }), {});
  onTestFinished(() => host.close());
  return new Session(host, 16384, 1);
}

it("the page, the stub and the model answer have the numbers and roles that the tests go by", () => {
  expect([STUB_WORDS, MODEL_WORDS]).toEqual([rules.LOCK_WORDS, rules.LOCK_WORDS]);
  const listed = (names) => names.map((name) => `\`${name}\``).join(", ");
  for (const phrase of [
    `\`LOCK_WORDS\` = ${rules.LOCK_WORDS} words`,
    `up to ${rules.THREAD_COUNT} threads`,
    `up to ${rules.LONGEST_SPIN.toLocaleString("en-US")} looks`,
    `at most ${rules.MOST_OVERTAKERS} more readers`,
    `| as a reader | ${listed(rules.READERS)} |`,
    `| as the writer | ${listed(rules.WRITERS)} |`,
  ]) {
    expect(page).toContain(phrase);
  }
});

describe("a thread is held inside part one", () => {
  const LOCK = `${REFERENCE.slice(0, REFERENCE.indexOf("interface Handle"))}
    const NAMES = ${JSON.stringify([...rules.READERS, ...rules.WRITERS, "close"])};
    const locked = (words, name, work) => {
      const [lock, role] = [new ReadersWriterLock(words), NAMES.indexOf(name) < 3 ? "Read" : "Write"];
      return (...args) => { lock["acquire" + role](); try { return work(...args); } finally { lock["release" + role](); } };
    };`;

  it.each([
    [
      "by methods that were taken as the module loaded, and put in fields",
      `const plain = Object.fromEntries(NAMES.map((name) => [name, FileSystem.prototype[name]]));
      export class ThreadedFileSystem extends FileSystem {
        constructor(disk, words) { super(disk); for (const name of NAMES) this[name] = locked(words, name, plain[name].bind(this)); }
      }`,
    ],
    [
      "by a proxy that extends nothing",
      `export function ThreadedFileSystem(disk, words) {
        return new Proxy(new FileSystem(disk), { get: (files, name) => locked(words, name, files[name].bind(files)) });
      }`,
    ],
    [
      "by wrapping the arrow functions that it keeps in fields",
      `export class ThreadedFileSystem extends FileSystem {
        constructor(disk, words) { super(disk); for (const name of NAMES) this[name] = locked(words, name, this[name]); }
      }`,
      CLOSURES,
    ],
  ])("when that is reached %s", async (_, source, partOne = undefined) => {
    const session = await sessionOf(LOCK + source, partOne);
    for (const { run } of new ThreadsOperationsTest().cases) run(session);
    expect(session.log.kept).toContain("TH8");
    expect(session.log.violations).toEqual([]);
  });
});

it("the shell moves threads, and the panels show them with the lock's words", async () => {
  const session = await sessionOf(REFERENCE);
  const calls = [];
  const drive = session.drive.bind(session);
  session.drive = (operation, ...args) => {
    const value = drive(operation, ...args);
    calls.push({ operation, args, outcome: { kind: "returned", value } });
    return value;
  };
  const { start, resume } = part.view.commands;
  const rows = (panel) => part.view.panels[panel].draw({ calls }).rows.map(({ cells }) => cells.join(" ").trim());

  start.run({ session }, 0, "write");
  expect(start.run({ session }, 1, "read")).toEqual([expect.stringMatching(/^B.acquireRead\(\) +B sleeps$/)]);
  start.run({ session }, 2, "write", 1);
  expect(rows("threads")).toEqual([
    "A acquireWrite inside 2",
    "B acquireRead asleep on word 1 2",
    "C acquireWrite frozen 1",
    "D  idle",
  ]);
  expect(rows("lock")).toEqual(["0 -1 ffffffff", "1 2 00000002 B"]);
  expect(() => resume.run({ session }, 3)).toThrow(UsageError);
});

it.each([
  ["no list", 7],
  ["too few threads", [{ state: "idle" }]],
  ["an unknown state", Array(4).fill({ state: "winning" })],
  ["an ending with no outcome", Array(4).fill({ state: "idle", ending: null })],
  ["a refusal with no code", Array(4).fill({ state: "idle", ending: { outcome: { kind: "refused", message: "" } } })],
])("a report with %s fails the case, not the grader", (_, answer) => {
  expect(() => readHalts(answer)).toThrow(CaseFailure);
});
